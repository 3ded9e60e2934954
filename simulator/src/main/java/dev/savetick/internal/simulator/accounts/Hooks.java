package dev.savetick.internal.simulator.accounts;

import dev.savetick.Resources;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The resources, listeners and last update of one session, and how often each has run. */
final class Hooks {
    private static final Set<Reason> ORDERLY = EnumSet.of(Reason.RELEASED, Reason.HANDED_OVER, Reason.CLOSED);

    private final World world;
    private final Visit visit;
    /** Oldest first. */
    private final List<Resource> held = new ArrayList<>();

    private @Nullable Resource closingNow;
    private @Nullable Account lastHeard;
    private boolean hasLastUpdate;
    private int lastUpdates;

    private final class Resource implements AutoCloseable {
        final String name;

        Resource(String name) {
            this.name = name;
        }

        @Override
        public void close() {
            boolean inTurn = !visit.session.isOpen() && held.indexOf(this) == held.size() - 1;
            require(held.remove(this) && (inTurn || closingNow == this), "closed a resource twice, or out of turn");
        }
    }

    Hooks(World world, Visit visit) {
        this.world = world;
        this.visit = visit;
    }

    /** Adds a resource, replaces the one of a name, or removes it. */
    void useResources(int choice) {
        Resources resources = visit.session.resources();
        String name = choice % 4 == 0 ? "" : "task";
        Resource old = held.stream()
                .filter(it -> !name.isEmpty() && it.name.equals(name))
                .findFirst()
                .orElse(null);
        closingNow = old;
        if (choice % 4 == 3) {
            require(resources.remove(name) == (old != null), "misreported the removal of a resource");
        } else {
            Resource added = new Resource(name);
            held.add(added);
            if (name.isEmpty()) {
                resources.add(added);
            } else {
                resources.add(name, added);
            }
        }
        require(old == null || !held.contains(old), "kept a resource that was replaced or removed");
        closingNow = null;
    }

    void beforeRelease(UnaryOperator<Account> update) {
        hasLastUpdate = true;
        visit.session.beforeRelease(value -> {
            lastUpdates++;
            return update.apply(value);
        });
    }

    void listen() {
        visit.session.onChange((before, after) -> {
            require(lastHeard == null || lastHeard.equals(before), "skipped a change, or told of one twice");
            lastHeard = after;
        });
    }

    /** Once the session has ended, and its release has an outcome. */
    void requireAllRan() {
        Reason reason = visit.session.endReason().orElseThrow();
        require(held.isEmpty(), "ended and left a resource open");
        require(
                lastUpdates == (hasLastUpdate && ORDERLY.contains(reason) ? 1 : 0),
                "ended as " + reason + " and ran beforeRelease " + lastUpdates + " times");
        CompletableFuture<Void> late = new CompletableFuture<>();
        CompletableFuture<Void> named = new CompletableFuture<>();
        visit.session.resources().addFuture(late);
        visit.session.resources().addFuture("late", named);
        require(late.isCancelled() && named.isCancelled(), "kept a resource that was added after its end");
    }

    private void require(boolean holds, String otherwise) {
        world.require(holds, Invariant.HOOKS_RUN_AS_DOCUMENTED, () -> visit + " " + otherwise + ".");
    }
}
