package dev.savetick.internal.jobs.store.sql;

import dev.savetick.internal.jobs.store.Table;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The names of a store's tables. The prefix is the only text of the host's that becomes part of a statement.
 *
 * @param schemas where each table lies, as quoted by the database; empty where names need no schema
 */
public record Tables(String prefix, Map<Table, String> schemas) {
    private static final Pattern PREFIX = Pattern.compile("(?!sqlite_|pg_)[a-z][a-z0-9_]{0,39}");

    public Tables {
        check(prefix);
    }

    public Tables(String prefix) {
        this(prefix, Map.of());
    }

    public static void check(String prefix) {
        if (!PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException("A table prefix is 1 to 40 lower-case letters, digits and underscores,"
                    + " starts with a letter, and does not start with sqlite_ or pg_. For example: mygame_");
        }
    }

    public String name(Table table) {
        String schema = schemas.get(table);
        return (schema == null ? "" : schema + ".") + prefix + table.name().toLowerCase(Locale.ROOT);
    }

    public String format() {
        return prefix + "format";
    }
}
