package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.feature.message.Mailbox;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Job;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.server.ServerJob;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The counts and marks in the rows of every key, which are only read much later, must be right after each write. */
public final class Bookkeeping implements Workload {
    private static final int REMEMBERED_EPOCHS = 4;

    private final World world;

    public Bookkeeping(World world) {
        this.world = world;
    }

    @Override
    public void landed(Landed write) {
        Job job = write.orders().get(0).job();
        if (job instanceof ServerJob) {
            return;
        }
        for (Landed.HeaderChange change : write.headers()) {
            if (job instanceof SessionJob.TakeLock || job instanceof SessionJob.RepeatLock) {
                requireOnlyLocked(change);
            } else if (Jobs.commits(job)
                    && change.after().fence() != change.before().fence()) {
                require(
                        change.after().loadCount() == change.before().loadCount()
                                && change.after().createdAtMillis()
                                        == change.before().createdAtMillis(),
                        change.id(),
                        "was counted as loaded or created by a commit");
                require(
                        !change.after().fragmented()
                                || world.database().truth().count(Range.under(Keys.in(Table.FRAGMENTS, change.id())))
                                        > 0,
                        change.id(),
                        "has no fragment, and every commit would look for one");
            }
        }
        Set<ProfileId> mailboxes = new LinkedHashSet<>();
        for (Mutation mutation : write.write().mutations()) {
            if (mutation.key().table() == Table.LEDGER) {
                mailboxes.add(Landed.profileOf(mutation.key()));
            } else if (mutation.key().table() == Table.VERSIONS && mutation.action() == Mutation.Action.DELETE) {
                requireFirstSlot(Landed.profileOf(mutation.key()));
            }
        }
        mailboxes.forEach(this::requirePendingCounted);
    }

    private void requireOnlyLocked(Landed.HeaderChange change) {
        Header before = change.before();
        Header after = change.after();
        require(after.loadCount() == before.loadCount() + 1, change.id(), "was locked, and not counted as one load");
        require(
                after.createdAtMillis() > 0
                        && (before.createdAtMillis() == 0 || after.createdAtMillis() == before.createdAtMillis()),
                change.id(),
                "has lost the time of its creation");
        List<Long> ended = Stream.concat(Stream.of(before.fence()), before.lock().pastFences().stream())
                .limit(REMEMBERED_EPOCHS)
                .toList();
        require(
                after.epoch() == before.epoch() + 1 && ended.equals(after.lock().pastFences()),
                change.id(),
                "does not say where its last epochs ended");
    }

    /** Without that slot, a key whose header is lost would be taken for a new player. */
    private void requireFirstSlot(ProfileId id) {
        Transaction store = world.database().inspect();
        world.require(
                !HeaderRows.get(store, id).head().exists() || store.get(Keys.recentVersion(id, 0)) != null,
                Invariant.UNREADABLE_IS_KEPT,
                () -> "Nothing but its header shows that " + id + " was ever saved.");
    }

    /** The limit of a mailbox goes by this count, and a load does not look for messages while it is zero. */
    private void requirePendingCounted(ProfileId id) {
        Transaction store = world.database().inspect();
        require(
                Mailbox.get(store, id).pending(HeaderRows.get(store, id))
                        == store.count(Range.under(MessageKeys.messages(id))),
                id,
                "miscounts its pending messages");
    }

    private void require(boolean holds, ProfileId id, String otherwise) {
        world.require(holds, Invariant.METADATA_FOLLOWS_THE_SAVE, () -> id + " " + otherwise + ".");
    }
}
