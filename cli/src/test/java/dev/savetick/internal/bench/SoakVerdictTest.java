package dev.savetick.internal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SoakVerdictTest {
    @Test
    void warmingUpIsNotGrowth() {
        assertThat(soak(sample -> Math.min(sample, 4)).failures()).isEmpty();
    }

    @Test
    void aSlowLeakFails() {
        assertThat(soak(sample -> 100 + 4 * sample).failures())
                .singleElement()
                .asString()
                .contains("heap grew");
    }

    private static Report soak(java.util.function.IntToDoubleFunction heap) {
        Report report = new Report("");
        for (int sample = 1; sample <= 12; sample++) {
            report.sample(new Report("")
                    .add("heapMegabytes", "", heap.applyAsDouble(sample), "")
                    .add("rows", "", 1000, "")
                    .add("tableMegabytes", "", 10, "")
                    .add("tickP50Micros", "", 50, ""));
        }
        return SoakBench.judge(report);
    }
}
