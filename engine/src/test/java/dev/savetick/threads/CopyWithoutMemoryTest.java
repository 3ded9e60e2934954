package dev.savetick.threads;

import static dev.savetick.history.Servers.done;
import static dev.savetick.history.Servers.open;
import static dev.savetick.history.Servers.stored;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.history.Servers;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CopyWithoutMemoryTest {
    record Kit(long coins, BitSet seen) {}

    @RegisterExtension
    final Servers servers = new Servers();

    @Test
    void theUpdateIsKeptAndSavedOnceMemoryIsBack() {
        AtomicBoolean lacking = new AtomicBoolean();
        Serializer<BitSet> bits = Serializer.of(
                set -> {
                    if (lacking.get()) {
                        throw new OutOfMemoryError("Java heap space");
                    }
                    return Json.of(set.isEmpty() ? 0 : set.toLongArray()[0]);
                },
                json -> BitSet.valueOf(new long[] {json.asLong()}));
        Session<Kit> ann = open(servers.start("game")
                .profiles(ProfileType.builder("kits", Kit.class, new Kit(0, new BitSet()))
                        .serializer(BitSet.class, bits)
                        .build())
                .key("ann"));

        lacking.set(true);
        ann.update(kit -> new Kit(1, BitSet.valueOf(new long[] {5})));
        ann.update(kit -> new Kit(kit.coins() + 1, kit.seen()));
        lacking.set(false);

        done(ann.release());
        assertThat(stored(ann.profile())).isEqualTo(new Kit(2, BitSet.valueOf(new long[] {5})));
    }
}
