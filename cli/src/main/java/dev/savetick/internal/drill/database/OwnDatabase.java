package dev.savetick.internal.drill.database;

import java.nio.file.Path;
import java.util.List;

/** The databases that a drill can start for itself, in a temporary folder and on loopback only. */
public enum OwnDatabase {
    SQLITE,
    POSTGRES,
    MARIADB,
    MYSQL,
    GALERA,
    MARIADB_REPLICA,
    POSTGRES_STANDBY,
    /** Fails the drill, and so shows what asynchronous replication loses. */
    POSTGRES_ASYNC_STANDBY;

    /** The server's programs are looked for in {@code programFolders} first, and then in the usual places. */
    public Database start(List<Path> programFolders) {
        return switch (this) {
            case SQLITE -> new TemporarySqlite();
            case POSTGRES -> Site.host(programFolders, SinglePostgres::new);
            case MARIADB -> Site.host(programFolders, SingleMariaDb::new);
            case MYSQL -> Site.host(programFolders, SingleMySql::new);
            case MARIADB_REPLICA -> Site.host(programFolders, MariaDbPair::new);
            case GALERA -> Site.host(programFolders, GaleraCluster::new);
            case POSTGRES_STANDBY -> Site.host(programFolders, site -> new PostgresPair(site, true));
            case POSTGRES_ASYNC_STANDBY -> Site.host(programFolders, site -> new PostgresPair(site, false));
        };
    }
}
