package dev.savetick.internal.simulator.accounts;

import dev.savetick.Ticket;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.simulator.world.Database;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Damages headers, versions, messages and mirrored scores, and knows which calls cannot succeed because of it. */
final class Damage {
    private final AccountModel model;
    private final Database database;
    private final List<Key> garbling = new ArrayList<>();
    private int changes;

    Damage(AccountModel model) {
        this.model = model;
        database = model.world.database();
    }

    void strike(Key key, int amount) {
        Transaction rows = database.inspect();
        List<RowKey> targets = switch (amount / 3 % 8) {
            case 0, 1 -> List.of(Keys.header(key.id));
            case 2, 3 -> List.of(currentRow(key));
            case 4 -> keysIn(rows, Table.VERSIONS, key);
            case 6 -> keysIn(rows, key.stored().header().fragmented() ? Table.FRAGMENTS : Table.LEDGER, key);
            case 5 -> key.isDocument() ? List.of() : List.of(key.scoreRow());
            default -> keysIn(rows, Table.LEDGER, key);
        };
        strikeOneOf(key, targets);
    }

    void strikeCurrent(Key key) {
        strikeOneOf(key, List.of(currentRow(key)));
    }

    private void strikeOneOf(Key key, List<RowKey> targets) {
        Row row = targets.isEmpty()
                ? null
                : database.inspect().get(targets.get(model.world.random().nextInt(targets.size())));
        if (row != null && row.value().length > 0) {
            if (row.key().table() == Table.VERSIONS) {
                key.damagedVersions.add(KeptVersion.of(row, key.id).number(key.id));
            }
            damage(key, row.key());
            key.noteDamagedFragments();
        }
    }

    /** The key's next message is damaged as it lands, before even an online recipient can read it. */
    void garbleNextMessage(Key key) {
        garbling.add(key);
    }

    void landed(Write write) {
        garbling.removeIf(key -> {
            Optional<Mutation> message = write.mutations().stream()
                    .filter(it -> it.action() == Mutation.Action.PUT
                            && Range.under(MessageKeys.messages(key.id)).contains(it.key()))
                    .findFirst();
            message.ifPresent(it -> damage(key, it.key()));
            return message.isPresent();
        });
    }

    /** As from a backup. */
    void mend() {
        garbling.clear();
        changes++;
        model.keys.forEach(key -> key.damagedRows.forEach(database::repair));
    }

    /** A test of whether a row that is damaged now has stayed so ever since. */
    BooleanSupplier lasts(List<RowKey> rows) {
        int before = changes;
        List<RowKey> damaged = rows.stream().filter(database::isDamaged).toList();
        return () -> changes == before && damaged.stream().anyMatch(database::isDamaged);
    }

    /** A test of whether the key's value has been out of reach ever since. */
    BooleanSupplier blocksReading(Key key, boolean fallsBack) {
        if (!key.wasDamaged()) {
            return () -> false;
        }
        Key.Window window = key.watch();
        BooleanSupplier header = lasts(List.of(Keys.header(key.id)));
        BooleanSupplier current = lasts(fallsBack ? List.of() : List.of(currentRow(key)));
        return () -> header.getAsBoolean()
                || (current.getAsBoolean()
                        && !window.saw(it -> it.version() != window.first().version()));
    }

    void requireRefusal(Server server, Key key, Ticket<?> ticket, BooleanSupplier blocked) {
        if (key.wasDamaged()) {
            server.watch(
                    "a read of the damaged " + key,
                    ticket,
                    done -> model.world.require(
                            done.status() != Ticket.Status.DONE || !blocked.getAsBoolean(),
                            Invariant.DAMAGE_IS_REPORTED,
                            () -> key + " is damaged, and was read as if it were not."));
        }
    }

    private void damage(Key key, RowKey row) {
        changes++;
        key.damagedRows.add(row);
        database.damage(row);
    }

    private static RowKey currentRow(Key key) {
        return Keys.recentVersion(key.id, key.stored().header().head().slot());
    }

    private static List<RowKey> keysIn(Transaction rows, Table table, Key key) {
        return rows.scanAll(Range.under(Keys.in(table, key.id)), true).stream()
                .map(Row::key)
                .toList();
    }
}
