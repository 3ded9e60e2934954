package dev.savetick.internal.drill;

import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a drill's servers reach the database.
 *
 * @param relayed whether they go through the drill's proxy, without which no connection can be cut
 * @param dataSource whether each gives the engine a pool of its own in place of the URL
 * @param driver null for the one that the database's URL names
 * @param failover null for a URL with one host
 */
public record ConnectionSettings(
        boolean relayed,
        boolean dataSource,
        @Nullable Driver driver,
        @Nullable Failover failover) {
    /** Each of these talks to both MariaDB and MySQL. */
    public enum Driver {
        MARIADB,
        MYSQL
    }

    /** How the driver chooses between two hosts. */
    public enum Failover {
        /** The first that answers. */
        SEQUENTIAL,
        LOADBALANCE
    }

    int hosts() {
        return failover == null ? 1 : 2;
    }

    String direct(String url) {
        if (failover != null) {
            throw new DrillException("--failover makes two hosts out of one with the proxy. "
                    + "It needs a database server, a URL with one host, and no --direct.");
        }
        return withDriver(url);
    }

    String through(Relay relay, String url) {
        String relayed = withDriver(ServerAddress.through(relay, url));
        if (failover == null) {
            return relayed;
        }
        boolean balanced = failover == Failover.LOADBALANCE;
        if (relayed.startsWith("jdbc:postgresql:")) {
            return withOption(relayed, "targetServerType=primary&loadBalanceHosts=" + balanced);
        } else if (relayed.startsWith("jdbc:mysql:") && !balanced) {
            return withOption(relayed, "failOverReadOnly=false");
        }
        String moded = relayed.replaceFirst("://", ":" + lowerCase(failover) + "://");
        // As the manual asks of a host's pool: by default the driver shuns a host for a minute after it failed.
        return dataSource && moded.startsWith("jdbc:mariadb:")
                ? withOption(moded, "deniedListTimeout=1000&retriesAllDown=4")
                : moded;
    }

    private String withDriver(String url) {
        if (driver == null) {
            return url;
        } else if (!url.startsWith("jdbc:mariadb:") && !url.startsWith("jdbc:mysql:")) {
            throw new DrillException("--driver is for MariaDB and MySQL. This database has only one driver.");
        }
        return url.replaceFirst("^jdbc:\\w+", "jdbc:" + lowerCase(driver));
    }

    private static String withOption(String url, String option) {
        return url + (url.contains("?") ? "&" : "?") + option;
    }

    private static String lowerCase(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
