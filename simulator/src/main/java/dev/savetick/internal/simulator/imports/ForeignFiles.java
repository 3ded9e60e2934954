package dev.savetick.internal.simulator.imports;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Receipt;
import dev.savetick.admin.Finding;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ImportOptions.Format;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Json;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Writes files as other libraries would, with some bad records among the good, and imports them under faults. */
final class ForeignFiles {
    private static final String STORE = "newcomers";

    /** Its migration would show if the import recorded too few. */
    private static final ProfileType<Json> TYPE = ProfileType.builder(STORE, Json.class, Json.object())
            .migration(data -> data.set("/migratedAgain", true))
            .build();

    private static final List<String> CHARSETS =
            List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

    /** Each is one error in any format, and costs no other record. */
    private static final List<String> BAD = List.of(
            "{'id':'bad','value':{'coins':1,}}",
            "{'id':'bad','value':{'coins':1}",
            "{'id':'bad','value':{'coins':[1}}",
            "{'id':'bad','value':{'list':[1,",
            "{'id':'bad','id':'twice','value':{}}",
            "{'id':'bad','value':{'a':1,'a':2}}",
            "{'id':'bad','value':5}",
            "{'id':'bad','state':'LOST','value':{}}",
            "{'id':'bad','createTime':'noon','value':{}}",
            "{'value':{}}",
            "{'id':'','value':{}}",
            "nonsense");

    private static final List<String> BAD_PROFILE_STORE = List.of(
            "{'Data':{},'GlobalUpdates':[1]}",
            "{'Data':{},'GlobalUpdates':[1,[[1]]]}",
            "{'Data':{},'GlobalUpdates':[1,[[1,{}],[1,{}]]]}",
            "{'Data':{},'MetaData':{'LastUpdate':1700000000000}}",
            "{'Data':{},'MetaData':{'SessionLoadCount':-1}}");

    private final World world;
    private int players;

    ForeignFiles(World world) {
        this.world = world;
    }

    /** One file of entries, as JSON Lines or as an array. */
    void importList(Server server, Move move) {
        Format format = formatOf(move);
        boolean asArray = move.amount() % 2 == 0;
        List<Player> good = List.of(newPlayer(), newPlayer());
        String bad = format == Format.PROFILESTORE && world.random().nextBoolean()
                ? "{'id':'bad','value':" + Calls.anyOf(world, BAD_PROFILE_STORE) + "}"
                : Calls.anyOf(world, BAD);
        String text = String.join(
                asArray ? ",\r\n" : "\n",
                good.get(0).entry(format),
                "{'id':'gone','state':'DELETED'}",
                bad,
                good.get(1).entry(format));
        boolean cutShort = world.random().nextInt(4) == 0;
        String end = cutShort ? (asArray ? "" : "\n{'id':'cut") : (asArray ? "\n]" : "\n");
        Operator.inFolder(
                        world,
                        server,
                        (admin, folder) -> admin.importFrom(
                                write(folder.resolve("all.jsonl"), (asArray ? "[\n" : "") + text + end),
                                options(format),
                                ProgressListener.none()))
                .ifPresent(report -> {
                    requireCounts(report, good.size(), 1, cutShort ? 2 : 1, bad);
                    good.forEach(it -> requireArrived(server, it, format, true));
                });
    }

    /** A folder with a file for each player, and some that hold none. */
    void importFolder(Server server, Move move) {
        Format format = formatOf(move);
        Player player = newPlayer();
        Operator.inFolder(world, server, (admin, folder) -> {
                    write(folder.resolve(player.key() + ".json"), player.record(format));
                    Files.writeString(folder.resolve("notes.txt"), "not a record");
                    Files.writeString(folder.resolve("empty.json"), "");
                    Files.writeString(
                            folder.resolve("latin.json"), "{\"name\":\"\u00e9\"}", StandardCharsets.ISO_8859_1);
                    Files.writeString(folder.resolve("table.json"), "{}\n".repeat(move.amount() < 20 ? 120 : 2));
                    return admin.importFrom(folder, options(format), ProgressListener.none());
                })
                .ifPresent(report -> {
                    requireCounts(report, 1, 0, 2 + (move.amount() < 20 ? 101 : 2), "a folder");
                    requireArrived(server, player, format, false);
                });
    }

    private void requireCounts(Report report, int keys, int skipped, int errors, String among) {
        require(
                report.keys() == keys && report.skipped() == skipped && report.errors() == errors,
                () -> "With " + among + ", an import took " + report.keys() + ", skipped " + report.skipped()
                        + " and found "
                        + report.findings().stream().map(Finding::message).toList());
    }

    private void requireArrived(Server server, Player player, Format format, boolean asEntry) {
        Profile<Json> profile = server.profiles(TYPE).scoped("old").key(player.key());
        Calls.onDone(
                server,
                "a view of a newcomer",
                profile.view(),
                view -> require(
                        view.filter(it -> player.isShownBy(it, format, asEntry)).isPresent(),
                        () -> player + " arrived from " + format + " as " + view));
        if (format == Format.PROFILESTORE) {
            Calls.onDone(
                    server,
                    "a newcomer's mail",
                    profile.pending(),
                    pending -> require(
                            pending.stream()
                                    .map(it -> it.id() + " " + it.type())
                                    .toList()
                                    .equals(List.of("imported-1 Gift", "imported-2 imported")),
                            () -> player + " arrived with the mail " + pending));
            Calls.onDone(
                    server,
                    "a newcomer's receipts",
                    profile.receipts(),
                    receipts -> require(
                            receipts.stream().map(Receipt::id).toList().equals(List.of("r1")),
                            () -> player + " arrived with the receipts " + receipts));
        }
    }

    private Player newPlayer() {
        return new Player(
                "n" + ++players, world.random().nextInt(1000), world.random().nextBoolean());
    }

    private Path write(Path file, String text) throws IOException {
        String mark = world.random().nextBoolean() ? "\ufeff" : "";
        return Files.writeString(file, mark + text.replace('\'', '"'), Charset.forName(Calls.anyOf(world, CHARSETS)));
    }

    private static Format formatOf(Move move) {
        return List.of(Format.JSON, Format.PROFILESTORE, Format.LAPIS).get(move.amount() % 3);
    }

    private static ImportOptions options(Format format) {
        ImportOptions options = ImportOptions.of(format).store(STORE).scope("old");
        return format == Format.LAPIS ? options : options.migrations(Player.MIGRATIONS);
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.TRANSFER_IS_EXACT, () -> otherwise.get() + ".");
    }
}
