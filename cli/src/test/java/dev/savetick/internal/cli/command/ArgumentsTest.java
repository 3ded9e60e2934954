package dev.savetick.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class ArgumentsTest {
    private static final String[] UNDER_C = {"get", "", "zo\uFFFD\uFFFD"};

    @Test
    void whatTheLocaleLostIsTakenFromTheCommandLine() {
        assertThat(Arguments.exact(UNDER_C, "java\0-jar\0s.jar\0get\0\0zoë\0".getBytes(StandardCharsets.UTF_8)))
                .containsExactly("get", "", "zoë");
    }

    @Test
    void whatCannotBeRecoveredIsRefused() {
        assertThatThrownBy(() -> Arguments.exact(UNDER_C, new byte[0])).hasMessageContainingAll("Argument 3", "LC_ALL");
        assertThatThrownBy(() -> Arguments.exact(UNDER_C, "java\0@café\0".getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("LC_ALL");
        assertThatThrownBy(() -> Arguments.exact(UNDER_C, "java\0get\0\0zoë\0".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("terminal to UTF-8");
    }
}
