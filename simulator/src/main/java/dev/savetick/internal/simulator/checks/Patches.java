package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds every commit that may be a patch to the whole encoding of its value, and chains to what they may cost. */
public final class Patches implements Workload {
    private static final long HOUR_MILLIS = 3_600_000;

    private final World world;
    private final Probe patched;
    private final Probe linked;
    private final Probe folded;
    private final Probe swept;

    /** A save that is under way still counts a version that is removed meanwhile. */
    private final Map<ProfileId, Long> removedAt = new HashMap<>();

    public Patches(World world) {
        this.world = world;
        patched = world.probe("change saved as a patch");
        linked = world.probe("patch added to a chain");
        folded = world.probe("patch folded at a release");
        swept = world.probe("chain swept");
    }

    /** The place of a link in its chain stands where a fragment has half of its hash. */
    public static boolean isLink(ProfileId id, RowKey fragment) {
        return Long.compareUnsigned(Keys.fragmentId(id, fragment).low(), Chain.MAX_LINKS) < 0;
    }

    /** The fragments and links of all the kept versions. */
    public static Set<RowKey> neededRows(Transaction store, ProfileId id) {
        return KeptVersion.allRows(store, id).stream()
                .filter(kept -> kept.content() != null)
                .flatMap(kept -> neededRows(store, id, kept.readable().body()))
                .collect(Collectors.toSet());
    }

    public static Stream<RowKey> neededRows(Transaction store, ProfileId id, Body body) {
        Chain chain = body.chain();
        Row start = chain == null ? null : store.get(Keys.fragment(id, chain.link(0)));
        Body whole = start == null ? body : VersionRow.decode(start.value()).body();
        return Stream.concat(chain == null ? Stream.of() : chain.allLinks().stream(), whole.fragments().stream())
                .map(it -> Keys.fragment(id, it));
    }

    @Override
    public void landed(Landed write) {
        if (!Jobs.commits(write.orders().get(0).job())) {
            write.write().mutations().stream()
                    .filter(it -> it.key().table() == Table.VERSIONS && it.action() == Mutation.Action.DELETE)
                    .forEach(it -> removedAt.put(Landed.profileOf(it.key()), world.now()));
            return;
        }
        for (Landed.HeaderChange change : write.headers()) {
            Transaction store = world.database().inspect();
            RowKey slot = Keys.recentVersion(change.id(), change.after().head().slot());
            Row row = write.termsOf(change.id()) == null ? null : store.get(slot);
            VersionRow version =
                    row == null ? null : KeptVersion.of(row, change.id()).content();
            if (version != null && change.isCommit()) {
                committed(write, change, store, version.body());
            }
            if (version != null && change.after().holder() == null) {
                folded.hitIf(!change.isCommit() && write.before().containsKey(slot));
                world.require(
                        version.body().chain() == null
                                || world.database().wasDamaged(slot)
                                || neededRows(store, change.id(), version.body())
                                        .anyMatch(world.database()::wasDamaged),
                        Invariant.PATCHES_ARE_EXACT,
                        () -> change.id() + " was released as a patch, which the first release cannot read.");
            }
        }
    }

    private void committed(Landed write, Landed.HeaderChange change, Transaction store, Body body) {
        Chain chain = body.chain();
        if (chain != null) {
            patched.hit();
            linked.hitIf(chain.links() > 1);
            requireExact(write, change.id(), store, body);
        } else if (change.before().head().exists()
                && removedAt.getOrDefault(change.id(), -1L) < write.begunAt()
                && change.after().head().savedAtMillis()
                                - change.before().head().savedAtMillis()
                        >= HOUR_MILLIS) {
            Set<RowKey> needed = neededRows(store, change.id());
            swept.hitIf(write.write().mutations().stream()
                    .anyMatch(it -> it.action() == Mutation.Action.DELETE
                            && it.key().table() == Table.FRAGMENTS
                            && isLink(Landed.profileOf(it.key()), it.key())));
            world.require(
                    store.scanAll(Range.under(Keys.in(Table.FRAGMENTS, change.id())), true).stream()
                            .allMatch(it -> needed.contains(it.key())),
                    Invariant.SETTLES,
                    () -> "A new hour has left links of " + change.id() + " that no version builds on.");
        }
    }

    /** A type with a serialiser is left to its own workload, since encoding it here would run the game's code. */
    private void requireExact(Landed write, ProfileId id, Transaction store, Body body) {
        for (Order order : write.orders()) {
            SessionJob job = (SessionJob) order.job();
            StoredType<?> type = (StoredType<?>) job.terms().storedType();
            Snapshot snapshot = job instanceof SessionJob.EncodeBody encode
                    ? encode.snapshot()
                    : job instanceof SessionJob.Commit commit && commit.content() != null
                            ? commit.content().snapshot()
                            : null;
            if (snapshot != null && job.terms().id().equals(id) && type.codec().trustsIdentity()) {
                Written whole = encode(type, snapshot);
                byte[] stored = text(store, id, body);
                // What the profile itself carries is in the session, and not in the value.
                world.require(
                        stored != null && (Arrays.equals(stored, whole.json()) || carries(type, stored)),
                        Invariant.PATCHES_ARE_EXACT,
                        () -> "The patch of " + id + " does not give " + snapshot.value() + ".");
            }
        }
    }

    private static <T> Written encode(StoredType<T> type, Snapshot snapshot) {
        return type.codec().write(type.type().cast(snapshot.value()), null);
    }

    private static boolean carries(StoredType<?> type, byte[] stored) {
        return type.codec().decode(Bodies.parse(stored), null).carried() != null;
    }

    private static byte @Nullable [] text(Transaction store, ProfileId id, Body body) {
        try {
            return Bodies.text(store, id, body);
        } catch (Refusal unreadable) {
            return null;
        }
    }
}
