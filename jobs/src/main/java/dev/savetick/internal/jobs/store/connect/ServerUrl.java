package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.jobs.store.sql.Deadline;
import dev.savetick.internal.jobs.store.sql.Errors;
import dev.savetick.internal.jobs.store.sql.HandshakeFaults;
import dev.savetick.internal.jobs.store.sql.Secrets;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A database server's URL with its driver, which is called directly: no global registry is asked. */
public final class ServerUrl {
    private final HostList hosts;
    private final Driver driver;
    private final Properties properties = new Properties();
    private final Errors errors;

    public ServerUrl(String url, @Nullable String user, @Nullable String password, Duration timeout) {
        Library library = libraryFor(url);
        if (Secrets.hasUserInfo(url)) {
            throw StoreException.permanent(
                    "A JDBC URL cannot hold user:password@ before the host. Pass them separately, or end the URL"
                            + " with ?user=...&password=...",
                    null);
        }
        this.hosts = HostList.of(url);
        this.driver = library.driver();
        this.errors = new Errors(ServerStores::sortForAnyServer, new Secrets(url, password));
        if (user != null) {
            properties.setProperty("user", user);
        }
        if (password != null) {
            properties.setProperty("password", password);
        }
        setDefaults(library, timeout);
    }

    Errors errors() {
        return errors;
    }

    HostList hosts() {
        return hosts;
    }

    /** Connects to one of {@link #hosts}. Its exceptions hold no password. */
    public Connection connect(String url) throws SQLException {
        try {
            Connection connection = driver.connect(url, (Properties) properties.clone());
            if (connection == null) {
                throw malformed("the driver does not accept it");
            }
            return connection;
        } catch (SQLException error) {
            SQLException clean = errors.copy(error);
            if (isAboutTheUrl(error) && HandshakeFaults.sort(clean).isEmpty()) {
                throw malformed(String.valueOf(clean.getMessage()));
            }
            throw clean;
        } catch (RuntimeException error) {
            throw malformed(String.valueOf(errors.copy(error).getMessage()));
        }
    }

    private void setDefaults(Library library, Duration timeout) {
        long limit = Deadline.after(timeout).millisLeft();
        // A host that has gone silent must leave time for the next.
        long connectLimit = Math.max(Math.min(limit, 1000), limit / hosts.urls().size());
        if (library == Library.POSTGRES) {
            limit = (limit + 999) / 1000;
            connectLimit = (connectLimit + 999) / 1000;
            // A named statement belongs to one session, and a transaction pooler changes sessions.
            properties.setProperty("prepareThreshold", "0");
            properties.setProperty("ApplicationName", "savetick");
            properties.setProperty("logServerErrorDetail", "false");
        } else if (library == Library.MARIADB) {
            properties.putAll(SqlStores.MARIADB_OPTIONS);
        } else {
            // Connector/J lets these overrule the URL. Its own retries would hide why a connection was refused.
            properties.setProperty("autoReconnect", "false");
            properties.setProperty("autoReconnectForPools", "false");
        }
        properties.setProperty("connectTimeout", Long.toString(connectLimit));
        properties.setProperty("socketTimeout", Long.toString(connectLimit));
    }

    /** Each driver has its own way of saying that it could not parse a URL or an option. */
    private static boolean isAboutTheUrl(SQLException error) {
        String state = error.getSQLState();
        return (error.getErrorCode() == 0
                        && (state == null
                                || Set.of("99999", "22023", "S1009", "01S00").contains(state)))
                || String.valueOf(error.getMessage()).contains("Cannot load connection class");
    }

    private static StoreException malformed(String detail) {
        return StoreException.permanent(
                "The database URL is not valid. Write it like jdbc:mariadb://host:3306/database or"
                        + " jdbc:postgresql://host:5432/database (" + detail + ")",
                null);
    }

    private static Library libraryFor(String url) {
        if (url.startsWith("jdbc:postgresql:")) {
            return Library.POSTGRES;
        } else if (url.startsWith("jdbc:mariadb:")) {
            return Library.MARIADB;
        } else if (url.startsWith("jdbc:mysql:")) {
            return Library.MYSQL;
        }
        throw StoreException.permanent(
                "A database URL must start with jdbc:sqlite:, jdbc:postgresql:, jdbc:mariadb: or jdbc:mysql:", null);
    }
}
