package dev.savetick.internal.simulator.world;

import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.session.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What happened in a run: always a hash and the transitions, and if asked, every line. */
public final class Trace {
    public static final String NO_STATE = "[*]";

    private final @Nullable List<Line> lines;
    private final Map<Transition, Integer> transitions = new HashMap<>();
    private final Map<String, Probe> probes = new HashMap<>();
    private long hash;

    public enum Kind {
        MOVE,
        FAULT,
        /** A server's or a session's state from now on. */
        STATE,
        /** How long a trouble of a machine lasts. */
        TROUBLE,
        STORE,
        EVENT
    }

    /** {@code player} is empty for a line about a server, and {@code session} is 0 for all but a session's states. */
    public record Line(
            long atMillis, Kind kind, String server, String player, long session, String text, long forMillis) {}

    /** {@code cause} is the type of a job's result, or empty if the host or the clock moved the record. */
    public record Transition(String from, String cause, String to) {
        @Override
        public String toString() {
            return from + " --> " + to + (cause.isEmpty() ? "" : ": " + cause);
        }
    }

    public Trace(boolean keepsLines) {
        lines = keepsLines ? new ArrayList<>() : null;
    }

    public static long fold(long hash, long fact) {
        return Long.rotateLeft((hash ^ fact) * 0x9E3779B97F4A7C15L, 29) + 1;
    }

    public void mix(long fact) {
        hash = fold(hash, fact);
    }

    public void note(long atMillis, Kind kind, String server, String player, Supplier<String> text) {
        if (lines != null) {
            lines.add(new Line(atMillis, kind, server, player, 0, text.get(), 0));
        }
    }

    void troubled(long atMillis, String server, Machine.Trouble trouble, long forMillis) {
        if (lines != null) {
            lines.add(new Line(
                    atMillis,
                    Kind.TROUBLE,
                    server,
                    "",
                    0,
                    trouble.name().toLowerCase(Locale.ROOT).replace('_', ' '),
                    forMillis));
        }
    }

    void stepped(long atMillis, Terms terms, Transition transition) {

        mix(atMillis ^ terms.holder().session());
        // By the order of first appearance, so that renaming a state or a result leaves the hash as it is.
        mix(transitions.computeIfAbsent(transition, first -> transitions.size()));
        if (lines != null && !transition.from.equals(transition.to)) {
            Holder holder = terms.holder();
            lines.add(new Line(
                    atMillis, Kind.STATE, holder.server(), terms.id().key(), holder.session(), transition.to, 0));
        }
    }

    public long hash() {
        return hash;
    }

    public Set<Transition> transitions() {
        return transitions.keySet();
    }

    public Map<String, Probe> probes() {
        return probes;
    }

    public List<Line> lines() {
        return lines == null ? List.of() : lines;
    }
}
