package dev.savetick.internal.jobs.format;

/**
 * Where data stands in the game's migrations.
 *
 * @param version how many steps it has been through
 * @param oldestReader the fewest steps that a server must know to use it
 */
public record MigrationLevel(int version, int oldestReader) {
    public static final MigrationLevel FIRST = new MigrationLevel(0, 0);
}
