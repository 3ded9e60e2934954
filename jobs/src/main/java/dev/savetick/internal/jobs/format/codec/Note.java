package dev.savetick.internal.jobs.format.codec;

/** A difference between stored data and its type that a load has got past. The text names no value of one player's. */
public record Note(Kind kind, String text) {
    public enum Kind {
        /** A member was filled in, and an unknown one stands beside it. */
        RENAME,
        SET_ASIDE,
        FALLBACK
    }
}
