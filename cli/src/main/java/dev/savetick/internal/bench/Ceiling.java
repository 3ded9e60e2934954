package dev.savetick.internal.bench;

import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.format.codec.Codecs;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.sql.Dialect;
import dev.savetick.internal.jobs.store.sql.Sql;
import dev.savetick.internal.jobs.store.sql.Tables;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * The baseline {@code ceiling}: the engine's own rows in the engine's own tables, a patch and a header for each save,
 * from a bare loop. It keeps no chain, checks no fence and waits for no tick.
 */
final class Ceiling {
    static final int THREADS = StoreOptions.DEFAULTS.connections();
    static final int BATCH = 250;

    private static final int SIZE = 4000;

    private final Codec<Player> codec = new Codecs(Map.of(), List.of()).of(Player.class);
    private final HikariDataSource pool;
    private final Tables tables;
    private final String orOverwrite;
    private final ProfileId[] ids;
    private final Player[] players;
    private final Header[] headers;

    /** Stores that many players, with full histories. */
    Ceiling(Scratch scratch, int count) {
        pool = scratch.pool(THREADS);
        tables = new Tables(scratch.prefix());
        orOverwrite = scratch.isSqlite() || scratch.isPostgres()
                ? Dialect.OR_OVERWRITE
                : " ON DUPLICATE KEY UPDATE row_stamp = VALUES(row_stamp), row_value = VALUES(row_value)";
        ids = new ProfileId[count];
        players = new Player[count];
        headers = new Header[count];
        SplittableRandom random = new SplittableRandom(count);
        for (int at = 0; at < count; at++) {
            ids[at] = new ProfileId(ProfileId.Space.PROFILE, "players", "", Samples.key(at));
            players[at] = Samples.player(at);
            Holder holder = new Holder(random.nextLong(), random.nextLong(), "pid-12345");
            headers[at] = Header.ABSENT.takenBy(holder, 0, System.currentTimeMillis());
        }
        for (int version = 0; version < Retention.DEFAULT.recent(); version++) {
            WorkerPool.once(THREADS, count, BATCH, this::save);
        }
    }

    void save(int from, int to) throws SQLException {
        List<Row> headerRows = new ArrayList<>();
        List<Row> versionRows = new ArrayList<>();
        for (int at = from; at < to; at++) {
            Player before = players[at];
            players[at] = Change.TYPICAL.apply(before);
            Head head = headers[at].head().next(Retention.DEFAULT.recent(), System.currentTimeMillis());
            Header header = headers[at].withContent(head, Labels.NONE).committed(false);
            headers[at] = header;
            Patch patch = Objects.requireNonNull(codec.patch(before, SIZE, players[at], SIZE));
            Body body = Body.patched(MigrationLevel.FIRST, new Chain(header.fence(), 1), patch);
            byte[] version = new VersionRow(head.version(), head.savedAtMillis(), body).encode();
            headerRows.add(new Row(Keys.header(ids[at]), header.fence(), HeaderRows.encode(header)));
            versionRows.add(new Row(Keys.recentVersion(ids[at], head.slot()), header.fence(), version));
        }
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            put(connection, Table.HEADERS, headerRows);
            put(connection, Table.VERSIONS, versionRows);
            connection.commit();
        }
    }

    private void put(Connection connection, Table table, List<Row> rows) throws SQLException {
        rows.sort(Comparator.comparing(Row::key));
        List<Object> values = new ArrayList<>();
        rows.forEach(row -> Collections.addAll(values, row.key().bytes(), row.stamp(), row.value()));
        String marks = Sql.repeat("(?,?,?)", rows.size());
        Sql.update(connection, "INSERT INTO " + tables.name(table) + " VALUES " + marks + orOverwrite, values);
    }
}
