package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.savetick.internal.model.profile.Labels;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One line of an export. Stored JSON goes into it as it is, without being parsed and written again. */
final class Line {
    private final StringBuilder text = new StringBuilder("{\"type\":");
    private byte[] last = new byte[0];

    Line(String type) {
        quote(type);
    }

    Line text(String name, @Nullable String value) {
        return value == null ? this : name(name).quote(value);
    }

    Line number(String name, long value) {
        return json(name, Long.toString(value));
    }

    /** False is left out. */
    Line flag(String name, boolean value) {
        return value ? json(name, "true") : this;
    }

    /** An unknown time is left out. */
    Line time(String name, long millis) {
        return millis == 0 ? this : text(name, Instant.ofEpochMilli(millis).toString());
    }

    Line bytes(String name, byte[] value) {
        return text(name, Base64.getEncoder().encodeToString(value));
    }

    Line json(String name, String json) {
        name(name).text.append(json);
        return this;
    }

    Line labels(Labels labels) {
        json(
                "tags",
                labels.tags().entrySet().stream()
                        .map(tag -> quoted(tag.getKey()) + ":" + quoted(tag.getValue()))
                        .collect(Collectors.joining(",", "{", "}")));
        return json("userIds", labels.userIds().stream().map(Line::quoted).collect(Collectors.joining(",", "[", "]")));
    }

    /** Must be the last member. It may be large, so it is not copied. */
    Line data(byte[] json) {
        last = json;
        return name("data");
    }

    void writeTo(OutputStream out) {
        try {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            out.write(last);
            out.write('}');
            out.write('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Line name(String name) {
        text.append(",\"").append(name).append("\":");
        return this;
    }

    private Line quote(String value) {
        text.append(quoted(value));
        return this;
    }

    private static String quoted(String value) {
        StringBuilder quoted = new StringBuilder("\"");
        JsonStringEncoder.getInstance().quoteAsString(value, quoted);
        return quoted.append('"').toString();
    }
}
