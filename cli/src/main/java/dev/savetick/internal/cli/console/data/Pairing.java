package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which element of a list became which of its later form, in time that follows their length. */
final class Pairing {
    private final List<Json> before;
    private final List<Json> after;
    private final int[] partners;
    private final BitSet taken = new BitSet();
    private final BitSet unchanged = new BitSet();

    Pairing(List<Json> before, List<Json> after) {
        this.before = new ArrayList<>(before);
        this.after = new ArrayList<>(after);
        partners = new int[before.size()];
        Arrays.fill(partners, -1);
        boolean sameLength = before.size() == after.size();
        if (sameLength) {
            pairInPlace(Json::equals);
        } else {
            pairEnds();
        }
        // Numbers and nulls are known by their place, as in a position or a row of slots. Items are known by what they
        // are.
        pairBy(element -> Optional.of(element)
                .filter(it -> !sameLength || it.isObject() || it.isText())
                .map(Json::toString));
        IntStream.range(0, partners.length).filter(at -> partners[at] >= 0).forEach(unchanged::set);
        pairBy(Pairing::nameOf);
        if (sameLength) {
            pairInPlace((was, is) ->
                    was.isNull() || is.isNull() || (!was.isText() && nameOf(was).isEmpty()));
            // An empty slot that an item has moved into is now where that item was.
            pairBy(element -> Optional.of(element).filter(Json::isNull).map(Json::toString));
        }
    }

    /** An item's id or name, or else its first text. */
    static Optional<String> nameOf(Json element) {
        if (!element.isObject()) {
            return Optional.empty();
        }
        Map<String, Json> members = element.members();
        return Stream.concat(
                        Stream.of("id", "name")
                                .flatMap(it -> Stream.ofNullable(members.get(it)))
                                .filter(it -> it.isText() || it.isNumber()),
                        members.values().stream().filter(Json::isText))
                .findFirst()
                .map(it -> it.isText() ? it.asText() : it.toString());
    }

    /** Negative if it was removed. */
    int partnerOf(int at) {
        return partners[at];
    }

    boolean isUnchanged(int at) {
        return unchanged.get(at);
    }

    IntStream added() {
        return IntStream.range(0, after.size()).filter(at -> !taken.get(at));
    }

    boolean isReordered() {
        int[] kept = Arrays.stream(partners).filter(it -> it >= 0).toArray();
        return IntStream.range(1, kept.length).anyMatch(at -> kept[at] < kept[at - 1]);
    }

    private void pairEnds() {
        int shorter = Math.min(before.size(), after.size());
        int front = 0;
        for (; front < shorter && before.get(front).equals(after.get(front)); front++) {
            pair(front, front);
        }
        for (int back = 1;
                back <= shorter - front && before.get(before.size() - back).equals(after.get(after.size() - back));
                back++) {
            pair(before.size() - back, after.size() - back);
        }
    }

    private void pairInPlace(BiPredicate<Json, Json> belong) {
        for (int at = 0; at < partners.length; at++) {
            if (partners[at] < 0 && !taken.get(at) && belong.test(before.get(at), after.get(at))) {
                pair(at, at);
            }
        }
    }

    private void pairBy(Function<Json, Optional<String>> identity) {
        Map<String, Deque<Integer>> free = new HashMap<>();
        added().forEach(at -> identity.apply(after.get(at))
                .ifPresent(it ->
                        free.computeIfAbsent(it, none -> new ArrayDeque<>(1)).add(at)));
        for (int at = 0; at < partners.length && !free.isEmpty(); at++) {
            Integer partner = partners[at] >= 0
                    ? null
                    : identity.apply(before.get(at))
                            .map(free::get)
                            .map(Deque::poll)
                            .orElse(null);
            if (partner != null) {
                pair(at, partner);
            }
        }
    }

    private void pair(int earlier, int later) {
        partners[earlier] = later;
        taken.set(later);
    }
}
