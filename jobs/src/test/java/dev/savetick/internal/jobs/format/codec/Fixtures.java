package dev.savetick.internal.jobs.format.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Shorthand for the codec's tests, which write JSON with single quotes. */
public final class Fixtures {
    private Fixtures() {}

    public static String text(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    public static Json json(String singleQuoted) {
        return Json.parse(text(singleQuoted));
    }

    public static void refused(ThrowingCallable call, String... messageParts) {
        assertThatThrownBy(call).isInstanceOf(IllegalArgumentException.class).hasMessageContainingAll(messageParts);
    }

    static <T> Codec<T> codec(Class<T> type, Object... defaults) {
        return new Codecs(Map.of(), List.of(defaults)).of(type);
    }

    static <T> T load(Codec<T> codec, String singleQuoted) {
        return codec.decode(json(singleQuoted), null).value();
    }

    /** Both ways of decoding must agree. */
    static <T> T reload(Codec<T> codec, T value) {
        byte[] stored = codec.encode(value, null);
        T loaded = codec.decode(JsonText.parse(stored), null).value();
        assertThat(codec.encode(codec.decodeOwn(stored, null).orElseThrow(), null))
                .isEqualTo(codec.encode(loaded, null));
        return loaded;
    }

    static <T> String saved(Codec<T> codec, T value) {
        return new String(codec.encode(value, null), StandardCharsets.UTF_8).replace('"', '\'');
    }
}
