package dev.savetick.internal.jobs.store.postgres;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.Tables;
import dev.savetick.internal.jobs.store.sql.Warnings;
import dev.savetick.internal.model.Text;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Where a session looks for tables. PostgreSQL passes in silence over a schema that the user may not use, and tables that
 * are only out of sight must not be made a second time.
 *
 * @param schemas as they are listed, whether or not they exist
 * @param chosen whether the client itself named the schema in which tables would be made
 */
record SearchPath(List<String> schemas, boolean chosen) {
    private static final Pattern NAME = Pattern.compile("\"((?:[^\"]|\"\")*+)\"|([^,\\s]+)");

    static SearchPath of(Connection connection) throws SQLException {
        List<SearchPath> found = new ArrayList<>();
        String sql = "SELECT current_setting('search_path'), current_user, current_schema(),"
                + " (SELECT source FROM pg_settings WHERE name = 'search_path')";
        Sql.query(connection, sql, List.of(), row -> {
            String user = row.getString(2);
            List<String> schemas = NAME.matcher(row.getString(1))
                    .results()
                    .map(SearchPath::name)
                    .map(name -> name.equals("$user") ? user : name)
                    .toList();
            boolean byClient = Set.of("client", "session").contains(String.valueOf(row.getString(4)));
            found.add(new SearchPath(
                    schemas, byClient && !schemas.isEmpty() && schemas.get(0).equals(row.getString(3))));
        });
        return found.get(0);
    }

    /** The tables under their full names, so that no later change of path or privilege leads to others. */
    static Tables bind(Connection connection, Tables tables) throws SQLException {
        Map<String, String> found = Sql.settings(
                connection,
                "SELECT relname, quote_ident(nspname) FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace"
                        + " WHERE relname LIKE '" + tables.prefix() + "%' AND pg_table_is_visible(c.oid)");
        Map<Table, String> schemas = new EnumMap<>(Table.class);
        for (Table table : Table.values()) {
            schemas.compute(table, (same, none) -> found.get(tables.name(table)));
        }
        return new Tables(tables.prefix(), schemas);
    }

    void refuseHidden(Connection connection, Tables tables) throws SQLException {
        List<String> visible = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        Sql.query(
                connection,
                "SELECT nspname, pg_table_is_visible(c.oid) FROM pg_class c"
                        + " JOIN pg_namespace n ON n.oid = relnamespace JOIN pg_attribute ON attrelid = c.oid"
                        + " WHERE relname = ?::name AND attname = 'savetick_format' ORDER BY nspname",
                List.of(tables.format()),
                row -> (row.getBoolean(2) ? visible : hidden).add(row.getString(1)));
        for (String schema : schemas) {
            if (visible.contains(schema)) {
                return;
            } else if (hidden.contains(schema)) {
                throw refusal(schema, "which this user may not use. Grant the user USAGE on that schema.");
            }
        }
        if (visible.isEmpty() && !hidden.isEmpty()) {
            if (!chosen) {
                throw refusal(
                        hidden.get(0),
                        "which is not on this user's search_path. Add currentSchema= and that name to the URL. For"
                                + " separate data, name another schema there, or choose another table prefix.");
            }
            Warnings.log("The schema " + Text.quote(hidden.get(0)) + " has Savetick's tables, but this connection asks"
                    + " for " + Text.quote(schemas.get(0)) + ", so it has separate data.");
        }
    }

    private static StoreException refusal(String schema, String why) {
        return StoreException.permanent(
                "Savetick's tables are in the schema " + Text.quote(schema) + ", " + why + " Nothing was changed.",
                null);
    }

    private static String name(MatchResult match) {
        return match.group(1) != null
                ? match.group(1).replace("\"\"", "\"")
                : match.group(2).toLowerCase(Locale.ROOT);
    }
}
