package dev.savetick.internal.simulator.logins;

import dev.savetick.ProfileType;
import java.util.List;
import java.util.stream.Stream;

/** The profile: a copy of an inventory, in which every item has a number of its own. */
record Pack(List<Long> items) {
    static final String STORE = "packs";
    static final String ITEM = "item";
    static final ProfileType<Pack> TYPE = ProfileType.builder(STORE, Pack.class, new Pack(List.of()))
            .onMessage(ITEM, Long.class, Pack::with)
            .build();

    Pack with(Long item) {
        return new Pack(Stream.concat(items.stream(), Stream.of(item)).toList());
    }

    Pack without(Long item) {
        if (!items.contains(item)) {
            throw new IllegalArgumentException("the item is gone");
        }
        return new Pack(items.stream().filter(it -> !it.equals(item)).toList());
    }
}
