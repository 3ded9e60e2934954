package dev.savetick.admin;

/** An index of a store, as it was when it was listed. Immutable and thread-safe. */
public interface Index {
    String name();

    /** A JSON Pointer, in which a star stands for every element or member. */
    String path();

    boolean ignoresCase();

    /** False while it is being filled. */
    boolean isComplete();
}
