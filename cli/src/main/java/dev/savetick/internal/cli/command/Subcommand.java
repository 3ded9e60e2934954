package dev.savetick.internal.cli.command;

import dev.savetick.Ticket;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * The base of every subcommand. {@link #call} returns {@link #OK}, or {@link #FAILED} after printing the result of a failed
 * check. To refuse, it throws {@link CommandFailure} or lets a {@code SavetickException} pass. An {@link
 * IllegalArgumentException} counts as wrong usage.
 */
public abstract class Subcommand implements Callable<Integer> {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int WRONG_USAGE = 2;

    @Spec
    private @Nullable CommandSpec spec;

    protected final Database database() {
        return root().database;
    }

    protected final Output output() {
        return root().output;
    }

    protected final Recording recording() {
        return root().recording;
    }

    protected final Terminal terminal() {
        return root().terminal;
    }

    /** For the caller to throw. */
    protected final ParameterException wrongUsage(String message) {
        return new ParameterException(spec().commandLine(), message);
    }

    /** Waits for a ticket of a ticking engine. The engine's own timeout bounds all but saves and releases. */
    protected static <R> R await(Ticket<R> ticket) {
        return ticket.await(Duration.ofDays(1));
    }

    final CommandSpec spec() {
        return Objects.requireNonNull(spec);
    }

    private Root root() {
        return (Root) spec().root().userObject();
    }
}
