package dev.savetick;

/** State of the game that a session keeps in step with its profile. It ends with the session. Thread-safe. */
public interface Binding extends AutoCloseable {
    /** Takes a last copy from the game, and copies nothing after that. */
    @Override
    void close();
}
