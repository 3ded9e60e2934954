package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The members of a record. A wrong one throws an {@link IllegalArgumentException} that names it. */
public record Fields(Map<String, Json> members) {
    /** Lua writes an empty table as {@code []}. */
    public static Fields of(Json table) {
        if (table.isObject()) {
            return new Fields(new MembersView(table));
        }
        return new Fields(table.isArray() && table.elements().isEmpty() ? Map.of() : table.members());
    }

    public Json toJson() {
        if (members instanceof MembersView view) {
            return view.object();
        }
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        members.forEach((name, value) -> object.set(name, JsonText.node(value)));
        return Nodes.toJson(object);
    }

    /** Null counts as absent. */
    public boolean has(String name) {
        Json value = members.get(name);
        return value != null && !value.isNull();
    }

    public <V> V get(String name, Function<Json, V> reader) {
        Json value = members.get(name);
        if (value == null) {
            throw new IllegalArgumentException("The record has no " + Text.quote(name) + ".");
        }
        try {
            return reader.apply(value);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeParseException wrong) {
            throw new IllegalArgumentException("In " + Text.quote(name) + ": " + Text.describe(wrong), wrong);
        }
    }

    public <V> V getOr(String name, Function<Json, V> reader, V absent) {
        return has(name) ? get(name, reader) : absent;
    }

    public Json json(String name) {
        return get(name, value -> value);
    }

    public String text(String name) {
        return get(name, Json::asText);
    }

    public String name(String name, int maxBytes) {
        return Text.checkName(name, text(name), maxBytes);
    }

    public boolean flag(String name) {
        return getOr(name, Json::asBoolean, false);
    }

    /** A whole number from 0 to {@code most}. */
    public long count(String name, long most) {
        return get(name, value -> {
            if (value.asLong() < 0 || value.asLong() > most) {
                throw new IllegalArgumentException("expected a number from 0 to " + most + " but found " + value + ".");
            }
            return value.asLong();
        });
    }

    /** An ISO time, or 0 if there is none. */
    public long millis(String name) {
        return getOr(name, value -> millisOf(value.asText()), 0L);
    }

    /** Of an ISO time with its offset, also as other tools rewrite one. */
    public static long millisOf(String time) {
        return OffsetDateTime.parse(time.replace(' ', 'T').replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
                .toInstant()
                .toEpochMilli();
    }

    public Fields table(String name) {
        return getOr(name, Fields::of, new Fields(Map.of()));
    }

    public List<Json> list(String name) {
        return getOr(
                name, value -> value.isObject() && value.members().isEmpty() ? List.of() : value.elements(), List.of());
    }
}
