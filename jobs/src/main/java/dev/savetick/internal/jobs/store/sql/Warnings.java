package dev.savetick.internal.jobs.store.sql;

/** Tells the host of something that it should change, although the store works. */
public final class Warnings {
    private Warnings() {}

    public static void log(String message) {
        System.getLogger("dev.savetick").log(System.Logger.Level.WARNING, message);
    }
}
