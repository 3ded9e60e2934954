package dev.savetick.internal.simulator.checks;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.recovery.RecoveryFolder;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.ServerRows;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What may be left in the store and on the disks once everything has settled. */
public final class Tidiness implements Workload {
    private static final String KEPT = ".kept.jsonl";

    private final World world;

    /** Keys whose current version could not be read when they were last tidied. It may need any fragment, so none could go. */
    private final Set<ProfileId> sweepPutOff = new HashSet<>();

    public Tidiness(World world) {
        this.world = world;
    }

    @Override
    public void landed(Landed write) {
        if (!world.database().hasDamage() && sweepPutOff.isEmpty()) {
            return;
        }
        for (Mutation mutation : write.write().mutations()) {
            if (mutation.key().table() == Table.HEADERS) {
                ProfileId id = Landed.profileOf(mutation.key());
                Head head = HeaderRows.get(world.database().inspect(), id).head();
                boolean tidies = write.termsOf(id) != null
                        ? Jobs.commits(write.orders().get(0).job())
                        : removesVersionOf(write, id);
                if (tidies && head.exists() && world.database().isDamaged(Keys.recentVersion(id, head.slot()))) {
                    sweepPutOff.add(id);
                } else if (tidies) {
                    sweepPutOff.remove(id);
                }
            }
        }
    }

    @Override
    public void verify() {
        Transaction store = world.database().inspect();
        for (Row row : store.scanAll(Range.under(RowKey.in(Table.HEADERS)), false)) {
            ProfileId id = Landed.profileOf(row.key());
            Holder holder = HeaderRows.decode(row).holder();
            if (holder == null
                    && !(sweepPutOff.contains(id) && HeaderRows.decode(row).fragmented())) {
                requireNoStrayFragment(store, id);
            }
        }
        for (Machine machine : world.machines()) {
            List<String> files = machine.recoveryFolder().list("").stream()
                    .filter(it -> it.endsWith(".recovery"))
                    .toList();
            world.require(
                    files.isEmpty(), Invariant.SETTLES, () -> machine.name() + " never dealt with " + files + ".");
            requireDeparted(store, machine);
        }
    }

    /** A lock of a server that died stays until somebody wants it, but an engine that closed cleanly leaves none in a header that it could read. */
    @Override
    public void closed(Server server) {
        CloseReport report = server.report();
        if (report == null || !report.isClean()) {
            return;
        }
        for (Row row : world.database().inspect().scanAll(Range.under(RowKey.in(Table.HEADERS)), false)) {
            Holder holder = HeaderRows.decode(row).holder();
            world.require(
                    holder == null
                            || holder.instance() != server.instance()
                            || world.database().wasDamaged(row.key()),
                    Invariant.SETTLES,
                    () -> server.machine().name() + " closed cleanly, but still holds " + Landed.profileOf(row.key())
                            + ".");
        }
    }

    /** A copy that is said to be kept must be there, and be one that a person can read. */
    @Override
    public void event(Server server, Event event) {
        if (event.kind() != Event.Kind.NOT_RECOVERED || !event.message().contains(KEPT)) {
            return;
        }
        RecoveryFolder folder = server.machine().recoveryFolder();
        world.require(
                folder.list("").stream()
                        .filter(name -> name.endsWith(KEPT) && event.message().contains(name))
                        .flatMap(name -> folder.read(name).stream())
                        .flatMap(bytes -> new String(bytes, StandardCharsets.UTF_8).lines())
                        .map(Json::parse)
                        .filter(line -> line.get("/data").isPresent())
                        .flatMap(line -> line.get("/key").stream())
                        .anyMatch(key -> event.message().contains(Text.quote(key.asText()))),
                Invariant.EVENTS_ARE_TRUE,
                () -> server.machine().name() + " has kept no copy, but gave " + event);
    }

    private static boolean removesVersionOf(Landed write, ProfileId id) {
        Range versions = Range.under(Keys.in(Table.VERSIONS, id));
        return write.write().mutations().stream()
                .anyMatch(it -> it.action() == Mutation.Action.DELETE && versions.contains(it.key()));
    }

    /** Its last engine has closed without faults. */
    private void requireDeparted(Transaction store, Machine machine) {
        long instance = machine.servers().get(machine.servers().size() - 1).instance();
        Row beat = store.get(Keys.lastBeat(instance));
        world.require(
                (beat == null || ServerRows.lastBeat(beat).leaseMillis() == 0)
                        && store.count(Range.under(Keys.SLOTS.number(instance))) == 0,
                Invariant.SETTLES,
                () -> machine.name() + " has closed, and left its heartbeat or a slot.");
    }

    private void requireNoStrayFragment(Transaction store, ProfileId id) {
        Set<RowKey> stray = new HashSet<>();
        store.scanAll(Range.under(Keys.in(Table.FRAGMENTS, id)), true).forEach(row -> stray.add(row.key()));
        if (!stray.isEmpty()) {
            // Links of chains are swept by the hour, which Patches checks.
            stray.removeIf(key -> Patches.isLink(id, key));
            stray.removeAll(Patches.neededRows(store, id));
            world.require(
                    stray.isEmpty(),
                    Invariant.SETTLES,
                    () -> stray.size() + " fragments of " + id + " belong to no version.");
        }
    }
}
