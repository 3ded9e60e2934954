package dev.savetick.internal.drill.game;

/** The first word of each line that a server process writes to the drill. The second is an action's id. */
public enum Word {
    /** The engine is built. Followed by the server's name, in place of an id. */
    STARTED,
    /** Followed by the keys that the action marks. Written before the action starts. */
    TRY,
    DONE,
    /** Done, and this call is the one that granted the receipt. */
    GRANTED,
    /** It certainly had no effect. An unknown outcome gets no line. */
    FAILED,
    /** Followed by the name of something notable, in place of an id. */
    SAW
}
