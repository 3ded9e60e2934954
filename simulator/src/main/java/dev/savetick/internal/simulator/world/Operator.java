package dev.savetick.internal.simulator.world;

import dev.savetick.SavetickException;
import dev.savetick.admin.Admin;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.stream.Stream;

/** What an operator does. While a call of {@link Admin} blocks, the world goes on, but the schedule's next move waits. */
public final class Operator {
    private Operator() {}

    public interface Task<R> {
        R run(Admin admin) throws IOException;
    }

    public interface FileTask<R> {
        R run(Admin admin, Path folder) throws IOException;
    }

    /** Empty if the store failed, or the server ended first. Must be called from a move, and not from an event. */
    public static <R> Optional<R> run(World world, Server server, Task<R> task) {
        Admin admin = ((AdminHandle) server.engine().admin()).waitingBy(ticket -> {
            world.runUntil(() -> !ticket.isPending() || !server.isAlive(), Integer.MAX_VALUE);
            if (ticket.isPending()) {
                throw new SavetickException(Reason.CLOSED, "The server has ended.", true);
            }
        });
        try {
            return Optional.of(task.run(admin));
        } catch (SavetickException stopped) {
            world.require(
                    EnumSet.of(Reason.CLOSED, Reason.TIMED_OUT, Reason.STORE_ERROR)
                            .contains(stopped.reason()),
                    Invariant.TRANSFER_IS_EXACT,
                    () -> "An operator's task was refused: " + stopped.getMessage());
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With a real folder that lasts as long as the task, since exports and imports take a path. */
    public static <R> Optional<R> inFolder(World world, Server server, FileTask<R> task) {
        return run(world, server, admin -> {
            Path folder = Files.createTempDirectory("savetick-simulator");
            try {
                return task.run(admin, folder);
            } finally {
                try (Stream<Path> files = Files.list(folder)) {
                    for (Path file : files.toList()) {
                        Files.delete(file);
                    }
                }
                Files.delete(folder);
            }
        });
    }

    /** Gives the machine's engine a lease in which to close, and then starts another. */
    public static void restart(World world, Machine machine) {
        Optional.ofNullable(machine.server())
                .ifPresent(server -> server.shutDown(world.setup().tuning().leaseMillis(), machine::start));
    }

    /** Crashes that engine, unless it has ended already, and starts another. */
    public static void restartAtOnce(Server server) {
        if (server.isAlive() && !server.isClosing()) {
            server.crash();
            server.machine().start();
        }
    }

    /** A world of one server, whose database is empty and has no faults. */
    public static World emptyWorld(World like) {
        World world = new World(like.setup(), 1, new Trace(false), Tampering.NONE);
        world.addMachine("elsewhere").start();
        return world;
    }
}
