package dev.savetick.internal.simulator.world;

import java.util.function.Consumer;

/**
 * Something that a schedule can do. It must cope with any move in any state, if only by doing nothing.
 *
 * @param name lower-case letters and hyphens
 * @param weight how often it is drawn, against the others of its kind
 */
public record Action(String name, Kind kind, int weight, Consumer<Move> perform) {
    public enum Kind {
        /** As a basic action, and also made for each player when a run begins. */
        OPENING,
        /** Part of every run. */
        BASIC,
        /** Some seeds switch it off, so that the rest meet more often. */
        FEATURE,
        /** As a feature, but drawn at the pace of faults. */
        FAULT,
        /** Arms a fault that waits for a dangerous moment. Some seeds make it, once. */
        TRIGGER
    }

    public static Action basic(String name, int weight, Consumer<Move> perform) {
        return new Action(name, Kind.BASIC, weight, perform);
    }

    public static Action feature(String name, int weight, Consumer<Move> perform) {
        return new Action(name, Kind.FEATURE, weight, perform);
    }

    public static Action fault(String name, int weight, Consumer<Move> perform) {
        return new Action(name, Kind.FAULT, weight, perform);
    }
}
