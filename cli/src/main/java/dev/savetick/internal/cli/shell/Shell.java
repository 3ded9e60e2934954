package dev.savetick.internal.cli.shell;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Progress;
import dev.savetick.internal.cli.command.Recording;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the verbs work on: the engine, and the sessions that this shell has opened. For one thread. */
final class Shell {
    // The engine's own timeout has the better message, so it gets to speak first.
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final Duration LOOK = Duration.ofMillis(250);

    private final Savetick engine;
    private final Profiles<Json> profiles;
    private final Duration timeout;
    private final Output output;
    private final Recording recording;
    private final Set<List<Object>> recorded = new HashSet<>();
    private final Map<String, Session<Json>> sessions = new HashMap<>();

    /** The work may have taken effect, or may still. */
    static final class Undecided extends RuntimeException {
        private static final long serialVersionUID = 1;

        private final CommandFailure failure;

        Undecided(CommandFailure failure) {
            super(failure);
            this.failure = failure;
        }

        Json toJson() {
            return failure.toJson().set("/outcome", "unknown");
        }
    }

    Shell(Savetick engine, Profiles<Json> profiles, Duration timeout, Output output, Recording recording) {
        this.recording = recording;
        this.engine = engine;
        this.profiles = profiles;
        this.timeout = timeout;
        this.output = output;
    }

    Savetick engine() {
        return engine;
    }

    Profiles<Json> profiles() {
        return profiles;
    }

    /** A shell may make thousands of changes, so only each verb's first to a key is recorded. */
    void record(ProfileId key, String verb, String what) {
        if (recorded.add(List.of(key, verb))) {
            recording.note(engine, key, "In the shell, and perhaps more like it: " + verb + " " + what);
        }
    }

    void record(String key, String verb, String what) {
        record(new ProfileId(ProfileId.Space.PROFILE, profiles.name(), profiles.scope(), key), verb, what);
    }

    void remember(Session<Json> session) {
        sessions.put(session.key(), session);
    }

    void forget(Session<Json> session) {
        sessions.remove(session.key());
    }

    /** The session that was opened last for the key, which may have ended since. */
    Session<Json> latest(String key) {
        Session<Json> session = sessions.get(profiles.key(key).key());
        if (session == null) {
            throw new CommandFailure(Reason.NOT_OPEN, Text.quote(key) + " is not open here. Open it first.");
        }
        return session;
    }

    Session<Json> open(String key) {
        Session<Json> session = latest(key);
        if (!session.isOpen()) {
            throw ended(session);
        }
        return session;
    }

    static CommandFailure ended(Session<Json> session) {
        Reason reason = session.endReason().orElseThrow();
        return new CommandFailure(
                reason == Reason.RELEASED ? Reason.NOT_OPEN : reason,
                Text.quote(session.key()) + " is no longer open here; open it again to go on. Status: "
                        + session.status());
    }

    <R> R await(Ticket<R> ticket) {
        return await(ticket, () -> "the database has not answered");
    }

    /** Waits no longer than the shell's timeout, and meanwhile shows the status to a person. */
    <R> R await(Ticket<R> ticket, Supplier<String> status) {
        long deadline = System.nanoTime() + timeout.plus(GRACE).toNanos();
        try (Progress progress = output.progress("Waiting")) {
            while (isPendingAfterAWhile(ticket) && System.nanoTime() - deadline < 0) {
                progress.show(status.get());
            }
        }
        return switch (ticket.status()) {
            case DONE, FAILED -> ticket.value();
            case UNKNOWN ->
                throw new Undecided(CommandFailure.of(ticket.failure().orElseThrow()));
            case PENDING ->
                throw new Undecided(new CommandFailure(
                        Reason.TIMED_OUT,
                        "Not finished in time; the engine keeps trying. Check the database. Status: " + status.get()));
        };
    }

    private static boolean isPendingAfterAWhile(Ticket<?> ticket) {
        try {
            ticket.await(LOOK);
            return false;
        } catch (SavetickException failedOrLate) {
            return ticket.isPending();
        }
    }
}
