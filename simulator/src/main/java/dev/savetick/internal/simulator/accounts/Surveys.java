package dev.savetick.internal.simulator.accounts;

import dev.savetick.admin.Admin;
import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Verifies, exports and imports beside running servers, and moves each export to an empty database. */
final class Surveys {
    private static final String FILE = "all.jsonl";

    private final AccountModel model;
    private final World world;
    private final Damage damage;
    private @Nullable Export last;

    /** {@code states} holds, for each key, what it may have been when it was read. */
    private record Export(String text, Map<Key, List<Stored>> states) {}

    /** What each key goes through during one task. */
    private final class Observation {
        final Map<Key, Key.Window> windows = new LinkedHashMap<>();
        final Map<Key, BooleanSupplier> damaged = new HashMap<>();

        Observation() {
            for (Key key : model.keys) {
                windows.put(key, key.watch());
                List<RowKey> rows = key.damagedRows.stream()
                        .filter(it -> it.table() != Table.BOARDS && it.table() != Table.FRAGMENTS)
                        .toList();
                damaged.put(key, damage.lasts(rows));
            }
        }

        void requireFindings(Report report) {
            for (Key key : model.keys) {
                boolean reported = report.findings().stream()
                        .anyMatch(it -> it.isError() && it.place().equals(key.toString()));
                world.require(
                        reported
                                ? key.wasDamaged()
                                : !Objects.requireNonNull(damaged.get(key)).getAsBoolean(),
                        Invariant.DAMAGE_IS_REPORTED,
                        () -> "A survey is wrong about " + key + ": " + messagesOf(report));
            }
            long least = windows.values().stream()
                    .filter(it -> !it.saw(stored -> !stored.exists()))
                    .count();
            world.require(
                    report.keys() >= least
                            && report.keys() <= model.keys.size()
                            && (report.errors() == 0 || model.keys.stream().anyMatch(Key::wasDamaged)),
                    Invariant.DAMAGE_IS_REPORTED,
                    () -> "A survey counts " + report.keys() + " keys of at least " + least + ": "
                            + messagesOf(report));
        }
    }

    Surveys(AccountModel model, Damage damage) {
        this.model = model;
        this.damage = damage;
        world = model.world;
    }

    void verify(Move move) {
        Server server = world.machine(move).server();
        if (server == null) {
            return;
        }
        Observation seen = new Observation();
        if (move.amount() % 3 > 0) {
            Operator.run(world, server, admin -> admin.verify(ProgressListener.none()))
                    .ifPresent(seen::requireFindings);
        } else {
            Operator.run(world, server, Admin::servers).ifPresent(listed -> requireLocks(listed, server, seen));
        }
    }

    void export(Move move) {
        Server server = world.machine(move).server();
        if (server == null) {
            return;
        }
        Observation seen = new Observation();
        boolean whole = move.amount() % 3 > 0;
        Operator.inFolder(world, server, (admin, folder) -> {
                    Path file = folder.resolve(FILE);
                    seen.requireFindings(
                            whole
                                    ? admin.export(file, ProgressListener.none())
                                    : admin.exportStore(Policy.STORE, file, ProgressListener.none()));
                    return Files.readString(file);
                })
                .ifPresent(text -> {
                    Map<Key, List<Stored>> states = new LinkedHashMap<>();
                    seen.windows.forEach(
                            (key, window) -> states.put(key, window.states().toList()));
                    Export export = new Export(text, states);
                    move(export, seen, whole);
                    last = model.keys.stream().anyMatch(Key::wasDamaged) ? null : export;
                });
    }

    /** Into the same database, where the {@link Auditor} judges each write. */
    void importLast(Move move) {
        Server server = world.machine(move).server();
        Export export = last;
        if (server == null || export == null) {
            export(move);
            return;
        }
        Key chosen = model.keyOf(move);
        boolean overwrites = move.amount() % 2 == 0;
        boolean anyScope = chosen.id.scope().isEmpty();
        ImportOptions named = ImportOptions.of(ImportOptions.Format.SAVETICK)
                .store(Policy.STORE)
                .key(chosen.id.key());
        ImportOptions options = anyScope ? named : named.scope(chosen.id.scope());
        // Should the task fail, its write may still land at any later time.
        export.states.forEach((key, states) -> {
            if (key == chosen || (anyScope && key.id.key().equals(chosen.id.key()))) {
                states.forEach(state -> key.imports.add(new Key.Import(state, overwrites)));
            }
        });
        List<Stored> sources = export.states.getOrDefault(chosen, List.of());
        Key.Window window = chosen.watch();
        importInto(world, server, export, overwrites ? options.overwrite() : options)
                .ifPresent(report -> world.require(
                        sources.stream()
                                        .anyMatch(source -> !source.exists()
                                                || window.saw(
                                                        it -> source.value().equals(it.value())))
                                || ((overwrites ? report.errors() : report.skipped()) > 0
                                        && window.saw(
                                                it -> it.header().holder() != null || (!overwrites && it.exists()))),
                        Invariant.TRANSFER_IS_EXACT,
                        () -> "An import of " + sources + " left " + chosen + " as " + window + ": "
                                + messagesOf(report)));
    }

    private void move(Export export, Observation seen, boolean withScores) {
        World elsewhere = Operator.emptyWorld(world);
        Server server = elsewhere.machines().get(0).start();
        Report report = importInto(elsewhere, server, export, ImportOptions.of(ImportOptions.Format.SAVETICK))
                .orElse(null);
        world.require(
                report != null && report.errors() == 0,
                Invariant.TRANSFER_IS_EXACT,
                () -> "An export could not be imported: "
                        + (report == null ? elsewhere.violation() : messagesOf(report)));
        if (model.keys.stream().anyMatch(Key::wasDamaged)) {
            Operator.run(elsewhere, server, admin -> admin.verify(ProgressListener.none()))
                    .ifPresent(seen::requireFindings);
        }
        export.states.forEach((key, states) -> {
            if (!key.wasDamaged()) {
                Stored moved = Stored.read(elsewhere.database().inspect(), key.id, new Past());
                boolean scoreFits = key.isDocument()
                        || (withScores
                                ? states.stream().anyMatch(it -> it.score().equals(moved.score()))
                                : moved.score().isEmpty());
                world.require(
                        scoreFits && states.stream().anyMatch(it -> isCopy(it, moved)),
                        Invariant.TRANSFER_IS_EXACT,
                        () -> key + " was exported as " + states + ", and imported as " + moved + ".");
            }
        });
    }

    private static boolean isCopy(Stored original, Stored copy) {
        return copy.state().equals(original.state())
                && copy.version() == original.version()
                && copy.kept().equals(original.kept())
                && copy.kept().keySet().stream().allMatch(it -> copy.valueOf(it).equals(original.valueOf(it)))
                && copy.settled().equals(original.settled())
                && copy.pending().equals(original.pending())
                && copy.header().holder() == null
                && (!copy.exists()
                        || (copy.header().createdAtMillis() == original.header().createdAtMillis()
                                && copy.header().loadCount()
                                        == original.header().loadCount()));
    }

    private static Optional<Report> importInto(World world, Server server, Export export, ImportOptions options) {
        return Operator.inFolder(
                world,
                server,
                (admin, folder) -> admin.importFrom(
                        Files.writeString(folder.resolve(FILE), export.text), options, ProgressListener.none()));
    }

    private void requireLocks(List<dev.savetick.admin.Server> listed, Server asked, Observation seen) {
        seen.windows.forEach((key, window) -> {
            Optional<String> holder = listed.stream()
                    .filter(it -> it.locks().stream().anyMatch(key::isNamedBy))
                    .map(dev.savetick.admin.Server::name)
                    .findFirst();
            world.require(
                    (key.wasDamaged() && holder.isEmpty())
                            || window.saw(it -> Optional.ofNullable(it.header().holder())
                                    .map(Holder::server)
                                    .equals(holder)),
                    Invariant.ONE_WRITER,
                    () -> "The list of servers names " + holder + " as the holder of " + key + ".");
        });
        world.require(
                listed.stream()
                        .filter(dev.savetick.admin.Server::isThisEngine)
                        .allMatch(it -> it.name().equals(asked.machine().name())),
                Invariant.ONE_WRITER,
                () -> "The list of servers takes another engine for "
                        + asked.machine().name() + ".");
    }

    private static List<String> messagesOf(Report report) {
        return report.findings().stream().map(Finding::message).toList();
    }
}
