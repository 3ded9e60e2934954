package dev.savetick.internal.jobs.store.connect;

import dev.savetick.internal.jobs.store.StoreException;
import java.sql.Driver;

/** The libraries that a host adds for its database. */
enum Library {
    SQLITE("org.sqlite.SQLiteConfig", "org.xerial:sqlite-jdbc"),
    POSTGRES("org.postgresql.Driver", "org.postgresql:postgresql"),
    MARIADB("org.mariadb.jdbc.Driver", "org.mariadb.jdbc:mariadb-java-client"),
    MYSQL("com.mysql.cj.jdbc.NonRegisteringDriver", "com.mysql:mysql-connector-j");

    private final String className;
    private final String coordinates;

    Library(String className, String coordinates) {
        this.className = className;
        this.coordinates = coordinates;
    }

    Class<?> require() {
        try {
            return Class.forName(className, false, Library.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError missing) {
            throw StoreException.permanent(
                    "This database needs a library that is not on the class path. Add the dependency " + coordinates
                            + ".",
                    missing);
        }
    }

    Driver driver() {
        try {
            return require().asSubclass(Driver.class).getConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError broken) {
            throw StoreException.permanent("The driver did not start. Use a current " + coordinates + ".", broken);
        }
    }
}
