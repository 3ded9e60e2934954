package dev.savetick.internal.simulator.imports;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Document;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Takes a row of a profile and of a document away, or spoils it, in a database of their own. Nothing may then take either
 * for a new one or change what is left, and erasing and importing must bring the player back.
 */
final class Losses {
    private static final ProfileType<Json> TYPE =
            ProfileType.builder("harmed", Json.class, Json.object()).build();
    private static final ProfileId ID = new ProfileId(ProfileId.Space.PROFILE, TYPE.name(), "", "ann");
    private static final ImportOptions IMPORT =
            ImportOptions.of(ImportOptions.Format.JSON).store(TYPE.name()).key(ID.key());
    private static final Json SMALL = Json.object().set("/coins", 5);
    private static final Json LARGE = SMALL.set("/text", "0123456789".repeat(3400));

    private final World world;

    private enum Harm {
        LOST_HEADER(Table.HEADERS),
        LOST_VERSION(Table.VERSIONS),
        LOST_FRAGMENT(Table.FRAGMENTS),
        CUT_FRAGMENT(Table.FRAGMENTS),
        NEWER_VERSION(Table.VERSIONS);

        final Table table;

        Harm(Table table) {
            this.table = table;
        }
    }

    Losses(World world) {
        this.world = world;
    }

    void run(Move move) {
        Harm harm = Harm.values()[move.amount() % Harm.values().length];
        World calm = Operator.emptyWorld(world);
        Server server = calm.machines().get(0).start();
        Profile<Json> profile = server.profiles(TYPE).key(ID.key());
        Document<Json> document = server.engine().shared().documents(TYPE).key(ID.key());
        Json data = harm.table == Table.FRAGMENTS ? LARGE : SMALL;
        importRecord(calm, server, data);
        Calls.await(calm, document.set(data));
        for (ProfileId.Space space : ProfileId.Space.values()) {
            Range own = Range.under(Keys.in(harm.table, new ProfileId(space, ID.store(), ID.scope(), ID.key())));
            calm.database()
                    .truth()
                    .write(Write.of(inflict(
                            harm,
                            calm.database().truth().scan(Scan.first(1, own)).get(0))));
        }
        List<Long> stamps = stampsOf(calm);

        Session<Json> session = profile.open();
        for (Ticket<?> ticket : List.of(
                session.opened(), profile.view(), profile.history().restore(1), document.get(), document.set(SMALL))) {
            calm.runUntil(() -> !ticket.isPending(), calm.setup().tuning().timeoutMillis());
            Reason reason = ticket.failure().map(SavetickException::reason).orElse(null);
            require(
                    reason == Reason.DAMAGED || (reason == Reason.TOO_NEW && harm == Harm.NEWER_VERSION),
                    harm,
                    "a call ended as " + ticket);
        }
        calm.runUntil(
                () -> !session.release().isPending(), calm.setup().tuning().timeoutMillis());
        require(importRecord(calm, server, SMALL).keys() == 0, harm, "an import took the key for a new one");
        require(stampsOf(calm).equals(stamps), harm, "the remaining rows were changed");
        Report verified = Operator.run(calm, server, admin -> admin.verify(ProgressListener.none()))
                .orElseThrow();
        require(verified.errors() > 0, harm, "verify found nothing");

        Calls.await(calm, profile.erase());
        importRecord(calm, server, SMALL);
        require(
                Calls.await(calm, profile.view()).map(View::data).equals(Optional.of(SMALL)),
                harm,
                "the remedy failed");
    }

    private static Mutation inflict(Harm harm, Row row) {
        return switch (harm) {
            case CUT_FRAGMENT ->
                Mutation.put(row.key(), row.stamp(), 1, Arrays.copyOf(row.value(), row.value().length / 2));
            case NEWER_VERSION -> Mutation.put(row.key(), row.stamp(), 1, ofLaterFormat(row.value()));
            default -> Mutation.delete(row.key(), row.stamp());
        };
    }

    private static Report importRecord(World calm, Server server, Json data) {
        return Operator.inFolder(
                        calm,
                        server,
                        (admin, folder) -> admin.importFrom(
                                Files.writeString(folder.resolve("one.json"), data.toPrettyString()),
                                IMPORT,
                                ProgressListener.none()))
                .orElseThrow();
    }

    /** The same fields under the next format byte, with a checksum that fits. */
    private static byte[] ofLaterFormat(byte[] value) {
        byte[] later = value.clone();
        later[0]++;
        java.util.zip.CRC32C checksum = new java.util.zip.CRC32C();
        checksum.update(later, 0, later.length - Integer.BYTES);
        return java.nio.ByteBuffer.wrap(later)
                .putInt(later.length - Integer.BYTES, (int) checksum.getValue())
                .array();
    }

    private static List<Long> stampsOf(World calm) {
        return Stream.of(Table.VERSIONS, Table.FRAGMENTS)
                .flatMap(table -> calm.database().inspect().scanAll(Range.under(RowKey.in(table)), true).stream())
                .map(Row::stamp)
                .toList();
    }

    private void require(boolean holds, Harm harm, String otherwise) {
        world.require(holds, Invariant.UNREADABLE_IS_KEPT, () -> "After " + harm + ", " + otherwise + ".");
    }
}
