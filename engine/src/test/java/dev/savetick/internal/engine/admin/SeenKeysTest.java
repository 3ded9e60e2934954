package dev.savetick.internal.engine.admin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeenKeysTest {
    @Test
    void atItsBudgetItKeepsWhatItHasAndTakesNoMore() {
        SeenKeys seen = new SeenKeys(100_000);
        for (int n = 1; n <= 10_000; n++) {
            assertThat(seen.find("k" + n)).isNull();
            seen.add("k" + n, new SeenKeys.Place("file" + n / 1000, n));
        }

        assertThat(seen.isFull()).isTrue();
        assertThat(seen.count()).isBetween(2000, 100_000 / 16);
        assertThat(seen.find("k1500")).hasToString("file1:1500");
        assertThat(seen.find("k10000")).isNull();
    }
}
