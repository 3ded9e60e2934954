package dev.savetick.internal.engine.loop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.Moment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DueIndexTest {
    @Test
    void entriesComeOutOnceEachWhenDueAndEarliestFirst() {
        SplittableRandom random = new SplittableRandom(1);
        List<Entry> entries = Stream.<Entry>generate(Idle::new).limit(40).toList();
        DueIndex index = new DueIndex();
        Map<Entry, Long> expected = new HashMap<>();
        for (int turn = 0; turn < 20_000; turn++) {
            long time = random.nextInt(8);
            if (random.nextInt(3) > 0) {
                Entry entry = entries.get(random.nextInt(entries.size()));
                long dueAt = random.nextInt(5) == 0 ? Moment.NEVER : time;
                index.schedule(entry, dueAt);
                expected.put(entry, dueAt);
            } else {
                Long earliest = expected.values().stream()
                        .filter(at -> at <= time)
                        .min(Long::compare)
                        .orElse(null);
                assertThat(expected.remove(index.takeDue(time))).isEqualTo(earliest);
            }
        }
    }

    private static final class Idle extends Entry {
        Idle() {
            super(null);
        }

        @Override
        protected long step(Moment moment) {
            return Moment.NEVER;
        }
    }
}
