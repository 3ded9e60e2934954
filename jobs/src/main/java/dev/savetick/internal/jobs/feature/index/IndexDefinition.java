package dev.savetick.internal.jobs.feature.index;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an index holds, and under which keys. Its entries lie in the table of user ids, under the empty id, where the first release
 * never looks.
 *
 * @param id the generation of {@link Indexes} that added it
 * @param steps of its path, in which a star stands for every element or member
 */
public record IndexDefinition(
        long id, String name, String path, List<String> steps, boolean ignoresCase, boolean isComplete) {
    static final RowKey ROWS = RowKey.in(Table.USERS).text("");
    static final RowKey ENTRIES = ROWS.tag('i');

    /** Longer texts share a term, and a lookup tells them apart by the profile. */
    private static final int TERM_CHARS = 200;

    public IndexDefinition completed() {
        return new IndexDefinition(id, name, path, steps, ignoresCase, true);
    }

    public RowKey entries() {
        return ENTRIES.number(id);
    }

    /** The texts and numbers at its path, given what lies at the first few steps. */
    public Stream<Json> values(Json part, int stepsTaken) {
        if (stepsTaken == steps.size()) {
            return part.isText() || part.isNumber() ? Stream.of(part) : Stream.of();
        }
        String step = steps.get(stepsTaken);
        Stream<Json> below = !part.isObject() && !part.isArray()
                ? Stream.of()
                : !step.equals("*")
                        ? part.get("/" + step.replace("~", "~0").replace("/", "~1")).stream()
                        : part.isArray() ? part.elements().stream() : part.members().values().stream();
        return below.flatMap(it -> values(it, stepsTaken + 1));
    }

    /** The start of the entries of all keys that have this text or number. */
    public RowKey term(String scope, Json value) {
        if (value.isText()) {
            return textsFrom(scope, value.asText()).text("");
        }
        long bits = Double.doubleToLongBits(value.asDecimal().doubleValue() + 0.0);
        return entries().text(scope).tag('n').number(bits < 0 ? bits ^ Long.MAX_VALUE : bits);
    }

    public RowKey textsFrom(String scope, String prefix) {
        String folded = folded(prefix);
        return entries().text(scope).tag('t').textPrefix(folded.substring(0, Math.min(folded.length(), TERM_CHARS)));
    }

    /** Letter by letter, so that a prefix is folded as the whole is. */
    public String folded(String text) {
        return !ignoresCase
                ? text
                : text.codePoints()
                        .map(it -> Character.toLowerCase(Character.toUpperCase(it)))
                        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                        .toString();
    }
}
