package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.internal.model.session.Terms;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Watches every write for who made it: only a lock's holder may write, and a lock only moves for a good reason. */
public final class Locks implements Workload {
    private static final Range HEARTBEATS = Range.under(Keys.HEARTBEATS);

    private final World world;
    private final Map<Server, Long> beatBegunAt = new HashMap<>();

    /** Those whose heartbeat was rightly removed, by others or at their close, and who have not beaten since. */
    private final Set<Server> swept = new HashSet<>();

    /** Who has beaten under each instance number. */
    private final Map<Long, Server> servers = new HashMap<>();

    public Locks(World world) {
        this.world = world;
    }

    @Override
    public void landed(Landed write) {
        for (Mutation mutation : write.write().mutations()) {
            Table table = mutation.key().table();
            if (HEARTBEATS.contains(mutation.key())) {
                heartbeatWritten(write, mutation);
            } else if (table == Table.VERSIONS || table == Table.FRAGMENTS) {
                requireHolder(write, Landed.profileOf(mutation.key()));
            }
        }
        for (Landed.HeaderChange change : write.headers()) {
            world.require(
                    change.after().fence() > change.before().fence(),
                    Invariant.ONE_WRITER,
                    () -> write.writer().machine().name() + " wrote a fence of " + change.id()
                            + " that does not rise.");
            Holder former = change.before().holder();
            if (former != null && change.startsEpoch() && !change.isErasure()) {
                requireGoodReason(write, change.id(), former);
            }
        }
    }

    private void requireHolder(Landed write, ProfileId id) {
        Terms terms = write.termsOf(id);
        if (terms != null) {
            RowKey key = Keys.header(id);
            Row header = write.before().containsKey(key)
                    ? write.before().get(key)
                    : world.database().truth().read(key);
            world.require(
                    terms.holder().equals(HeaderRows.decode(header).holder())
                            // A load may come with the write that takes the lock.
                            || (!Jobs.commits(write.orders().get(0).job())
                                    && write.headers().stream()
                                            .anyMatch(it -> it.startsEpoch()
                                                    && terms.holder()
                                                            .equals(it.after().holder()))),
                    Invariant.ONE_WRITER,
                    () -> terms.holder().server() + " wrote to " + id + " without holding its lock.");
        }
    }

    /** The locks of a server with no heartbeat are free, so to remove one is to take them. */
    private void heartbeatWritten(Landed write, Mutation mutation) {
        long instance = mutation.key().after(Keys.HEARTBEATS).number();
        if (write.orders().get(0).job() instanceof ServerJob.Beat) {
            servers.put(instance, write.writer());
            swept.remove(write.writer());
            beatBegunAt.put(write.writer(), write.begunAt());
        } else if (mutation.action() == Mutation.Action.DELETE && write.before().containsKey(mutation.key())) {
            Server victim = servers.get(instance);
            if (victim != null && swept.add(victim) && victim != write.writer()) {
                requireSilence(write, victim, "the heartbeat");
            }
        }
    }

    private void requireGoodReason(Landed write, ProfileId id, Holder former) {
        Server victim = servers.get(former.instance());
        Terms taker = write.termsOf(id);
        world.require(
                taker == null || taker.mode() != LockMode.STAND_BY || victim == write.writer(),
                Invariant.BYSTANDERS_ARE_UNHARMED,
                () -> "A purchase took " + id + " from " + former.server() + ".");
        // An engine may take back a lock that it has forgotten. The game knows whether a session still had it.
        if (victim != null
                && victim != write.writer()
                && !swept.contains(victim)
                && !write.writer().isStealing(id)) {
            requireSilence(write, victim, id.toString());
        }
    }

    /** A taker cannot tell a dead holder from a slow one, so it owes both the same patience. */
    private void requireSilence(Landed write, Server victim, String taken) {
        long lease = world.setup().tuning().leaseMillis();
        long silent = silenceHeardBy(write.writer(), beatBegunAt.getOrDefault(victim, 0L), lease);
        // The margin covers clocks that run at different rates, and jumps too small to notice.
        world.require(
                silent > lease * 3 / 4 && write.writer().ageMillis() >= lease - lease / 5,
                Invariant.NOBODY_IS_ROBBED,
                () -> write.writer().machine().name() + " took " + taken + " from "
                        + victim.machine().name() + " after hearing " + silent + " ms of silence, in a life of "
                        + write.writer().ageMillis() + " ms; the lease is " + lease
                        + " ms.");
    }

    /** Leaves out the taker's own outages, less the half lease that a call may hang before it shows one. */
    private long silenceHeardBy(Server taker, long since, long leaseMillis) {
        long silent = world.now() - since;
        for (Machine.Span outage : taker.machine().outages()) {
            long from = Math.max(Math.max(outage.from(), since), taker.startedAt());
            silent -= Math.max(0, Math.min(outage.to(), world.now()) - from - leaseMillis / 2);
        }
        return silent;
    }
}
