package dev.savetick.internal.jobs.store.sqlite;

import dev.savetick.internal.jobs.store.sql.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps this process's locks on a database in force. POSIX drops them all when any code in the process closes one of
 * the files, as a copy does, and SQLite does not notice. So a {@link LockHolder} takes them over for good:
 * soon after a game opens the file, or as soon as they are dropped or another process is seen to write. Used by one
 * thread at a time, except for {@link #wantHolderSoon}.
 */
final class Locks {
    private static final Duration HOLD_TIMEOUT = Duration.ofSeconds(1);
    private static final Duration RESTART_PAUSE = Duration.ofMinutes(1);
    private static final long PAUSE_NANOS = 1_000_000;
    private static final long SHARED_LAST = LockHolderMain.SHARED_FIRST + LockHolderMain.SHARED_BYTES - 1;

    private final OpenFile database;
    private final HolderStarter starter;
    private final boolean startsUnprompted;
    private List<Descriptors.HeldLock> own = List.of();
    private @Nullable LockHolder holder;
    private @Nullable Deadline nextStart;
    private boolean holding;
    private boolean wanted;
    private boolean visible;

    Locks(OpenFile database) {
        this.database = database;
        starter = new HolderStarter(database.path());
        String holdLocks = System.getProperty("savetick.sqlite.holdLocks");
        startsUnprompted = !"false".equalsIgnoreCase(holdLocks);
        wanted = Boolean.parseBoolean(holdLocks);
    }

    /** Null unless it has the locks. */
    @Nullable
    LockHolder holder() {
        return holding && holder != null && holder.isAlive() ? holder : null;
    }

    /** Whether they have been dropped, or might have been without notice. */
    boolean areExposed() {
        return visible ? !ownAreIntact() : holder != null;
    }

    void wantHolder() {
        wanted = true;
    }

    void wantHolderSoon() {
        if (startsUnprompted) {
            starter.schedule();
        }
    }

    void beforeConnecting() {
        if (wanted) {
            hold(LockHolderMain.HOLD_ANEW);
        }
    }

    /** False if this process's locks cannot be seen: this system does not show them, or they are gone already. */
    boolean find(OpenFile index) {
        own = Stream.of(
                        Descriptors.findLock(database.identity(), SHARED_LAST),
                        Descriptors.findLock(index.identity(), LockHolderMain.IN_USE_BYTE))
                .filter(Objects::nonNull)
                .toList();
        visible |= own.size() == 2;
        return own.size() == 2;
    }

    /** Whether this process has had its own locks ever since it connected, as far as can be seen. */
    boolean ownAreIntact() {
        if (visible && (own.size() < 2 || !own.get(0).isHeld() || !own.get(1).isHeld())) {
            wantHolder();
            return false;
        }
        return true;
    }

    /** False if only new connections can bring the locks back. */
    boolean secure() {
        if (holder() != null) {
            return true;
        }
        wanted |= starter.hasHolder();
        boolean intact = ownAreIntact();
        return (wanted && hold(LockHolderMain.HOLD)) || intact;
    }

    void afterDisconnecting() {
        own.forEach(Descriptors.HeldLock::forget);
        own = List.of();
        holding = false;
        if (holder != null) {
            holder.ask(LockHolderMain.LET_GO);
        }
    }

    void stopHolder() {
        wanted = false;
        takeFromStarter();
        if (holder != null) {
            holder.stop();
            holder = null;
        }
    }

    private boolean hold(int command) {
        LockHolder running = start();
        holding = false;
        Deadline deadline = Deadline.after(HOLD_TIMEOUT);
        while (running != null && !holding) {
            holding = running.ask(command);
            boolean hopeless = command == LockHolderMain.HOLD && !Files.exists(Path.of(database.path() + "-shm"));
            if (!holding && hopeless) {
                return false;
            } else if (!holding && deadline.hasPassed()) {
                giveUp("It could not lock the files.");
                return false;
            }
            LockSupport.parkNanos(holding ? 0 : PAUSE_NANOS);
        }
        return holding;
    }

    private void takeFromStarter() {
        if (holder == null) {
            holder = starter.take();
        }
    }

    private @Nullable LockHolder start() {
        takeFromStarter();
        if ((holder == null || !holder.isAlive()) && (nextStart == null || nextStart.hasPassed())) {
            try {
                holder = LockHolder.start(database.path());
            } catch (IOException | RuntimeException error) {
                giveUp(error.toString());
            }
        }
        return holder;
    }

    private void giveUp(String why) {
        if (nextStart == null) {
            LockHolder.warnOfFailure(database.path(), why);
        }
        nextStart = Deadline.after(RESTART_PAUSE);
        if (holder != null) {
            holder.stop();
            holder = null;
        }
    }
}
