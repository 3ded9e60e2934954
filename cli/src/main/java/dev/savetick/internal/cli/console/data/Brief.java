package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A value of any size in one short line. */
public final class Brief {
    private static final int USUAL_CHARS = 160;

    private final StringBuilder line = new StringBuilder();
    private final int mostChars;

    private Brief(int mostChars) {
        this.mostChars = mostChars;
    }

    public static String of(Json value) {
        return of(value, USUAL_CHARS);
    }

    public static String of(Json value, int mostChars) {
        Brief brief = new Brief(mostChars);
        brief.write(value);
        return cut(brief.line.toString(), mostChars);
    }

    public static String cut(String text, int mostChars) {
        return text.length() <= mostChars
                ? text
                : text.substring(0, Character.isLowSurrogate(text.charAt(mostChars)) ? mostChars - 1 : mostChars) + "…";
    }

    /** An edit in words, or else the type with its payload. */
    public static String message(String type, Json payload) {
        if (!type.equals(EncodedMessage.EDIT_TYPE)) {
            return type + " " + of(payload);
        }
        String path = payload.get("/path")
                .filter(Json::isText)
                .map(it -> cut(it.asText(), USUAL_CHARS))
                .orElse("");
        String place = path.isEmpty() ? "the whole profile" : path;
        String value = payload.get("/value").map(Brief::of).orElse("");
        return switch (payload.get("/op").filter(Json::isText).map(Json::asText).orElse("")) {
            case "set" ->
                path.endsWith("/-")
                        ? "Put " + value + " into " + path.substring(0, path.length() - 2)
                        : "Set " + place + " to " + value;
            case "add" -> "Add " + value + " to " + place;
            case "merge" -> "Merge " + value + " into " + place;
            case "remove" -> "Remove " + place;
            default -> "Edit " + of(payload);
        };
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** Empty unless both are numbers of a size that can be subtracted quickly. */
    static String difference(@Nullable Json before, @Nullable Json after) {
        if (before == null || after == null || !isModest(before) || !isModest(after)) {
            return "";
        }
        BigDecimal more = after.asDecimal().subtract(before.asDecimal());
        return (more.signum() < 0 ? "−" : "+") + more.abs().toPlainString();
    }

    private static boolean isModest(Json value) {
        return value.isNumber()
                && Math.abs((long) value.asDecimal().scale()) < 30
                && value.asDecimal().precision() < 40;
    }

    private void write(Json value) {
        if (value.isObject()) {
            writeAll("{", value.members().entrySet(), "}", member -> {
                line.append(cut(member.getKey(), mostChars)).append(": ");
                write(member.getValue());
            });
        } else if (value.isArray()) {
            writeAll("[", value.elements(), "]", this::write);
        } else {
            line.append(value.isText() ? Json.of(cut(value.asText(), mostChars)) : value);
        }
    }

    private <T> void writeAll(String open, Iterable<T> parts, String close, Consumer<T> writer) {
        line.append(open);
        String separator = "";
        for (Iterator<T> rest = parts.iterator(); rest.hasNext() && line.length() <= mostChars; separator = ", ") {
            line.append(separator);
            writer.accept(rest.next());
        }
        line.append(close);
    }
}
