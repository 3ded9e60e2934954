package dev.savetick.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 0x7F, 0x80, 0x7FF, 0x800, 0xFFFF, 0x10000, 0x10FFFF})
    void namesAreMeasuredAsTheDatabaseMeasuresThem(int codePoint) {
        String name = Character.toString(codePoint).repeat(3);
        int bytes = name.getBytes(StandardCharsets.UTF_8).length;

        assertThat(Text.checkName("key", name, bytes)).isEqualTo(name);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Text.checkName("key", name, bytes - 1))
                .withMessageEndingWith("is longer than " + (bytes - 1) + " bytes of UTF-8.");
    }

    @Test
    void oneCharacterPastTheLimitIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Text.checkName("key", "abcd", 3));
    }

    @Test
    void anOverlongNameIsRefusedWithoutReadingTheRest() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Text.checkName("key", "abcdef\uD800", 3))
                .withMessageContaining("is longer than");
    }

    @Test
    void aMissingNameIsRefusedByWhatItNames() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Text.checkName("key", "", 9))
                .withMessage("The key is empty.");
        assertThatNullPointerException()
                .isThrownBy(() -> Text.checkName("key", null, 9))
                .withMessage("key");
    }

    @Test
    void halfASurrogatePairIsRefusedBecauseTwoSuchKeysWouldBeStoredAsOne() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Text.checkName("key", "a\uD800", 9))
                .withMessageContaining("half of a surrogate pair");
    }

    @ParameterizedTest
    @ValueSource(ints = {'\n', 0x1B, 0x9B, 0x2028, 0x202E, 0x2066, 0x2069, 0xD800})
    void whatCouldForgeALineOrDriveATerminalIsEscaped(int codePoint) {
        assertThat(Text.printable("a" + (char) codePoint + "b")).isEqualTo("a\\u%04xb".formatted(codePoint));
    }

    @ParameterizedTest
    @ValueSource(ints = {' ', 0xE9, 0x2027, 0x202F, 0x2065, 0x4E16, 0x1F600})
    void otherTextIsShownAsItIs(int codePoint) {
        String text = Character.toString(codePoint);

        assertThat(Text.printable(text)).isEqualTo(text);
    }

    @Test
    void aQuotationIsShortAndSafe() {
        String longest = "x".repeat(120);

        assertThat(Text.quote(longest)).isEqualTo('"' + longest + '"');
        assertThat(Text.quote(longest + "y")).isEqualTo('"' + longest + "...\"");
        assertThat(Text.quote("a\nb")).doesNotContain("\n");
    }

    @Test
    void anExceptionIsDescribedByItsMessageOrElseItsType() {
        assertThat(Text.describe(new IllegalStateException("no\ncoins"))).isEqualTo("no\\u000acoins");
        assertThat(Text.describe(new IllegalStateException())).isEqualTo("IllegalStateException");
    }

    @Test
    void anExceptionThatCannotGiveItsMessageIsStillDescribed() {
        class Unspeakable extends RuntimeException {
            private static final long serialVersionUID = 1;

            @Override
            public String getMessage() {
                throw new IllegalStateException();
            }
        }
        assertThat(Text.describe(new Unspeakable())).isEqualTo("Unspeakable");
    }
}
