package dev.savetick.internal.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.model.session.Terms;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutosaveSlotsTest {
    private final AutosaveSlots slots = new AutosaveSlots(77);

    @Test
    void aSmallServersSessionsShareAFewCommits() {
        List<Integer> taken =
                IntStream.range(0, 100).mapToObj(at -> slots.take()).toList();
        assertThat(Set.copyOf(taken)).hasSize(4);
        slots.giveBack(taken.get(3));
        assertThat(slots.take()).isEqualTo(taken.get(3));
    }

    @ParameterizedTest
    @ValueSource(ints = {10_000, 100_000})
    void aLargeServersFramesAreEven(int sessions) {
        int[] frames = new int[100];
        IntStream.range(0, sessions).forEach(at -> frames[slots.take() * frames.length / Terms.SLOTS]++);
        assertThat(IntStream.of(frames).max().orElseThrow()).isLessThan(sessions / frames.length * 3 / 2 + 32);
    }
}
