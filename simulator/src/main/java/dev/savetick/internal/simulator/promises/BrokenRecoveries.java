package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.CloseReport;
import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.MemoryRecoveryFolder;
import dev.savetick.internal.simulator.world.Server;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An engine closes in an outage with five unsaved coins, and then something is wrong with its recovery file. */
final class BrokenRecoveries {
    static final List<Consumer<Stage>> SCENES = Stream.<Consumer<BrokenRecoveries>>of(
                    BrokenRecoveries::failToWrite,
                    BrokenRecoveries::failToList,
                    BrokenRecoveries::failToRead,
                    BrokenRecoveries::damageFile,
                    BrokenRecoveries::replaceDatabase,
                    BrokenRecoveries::rollDatabaseBack)
            .<Consumer<Stage>>map(scene -> stage -> scene.accept(new BrokenRecoveries(stage)))
            .toList();

    private static final ProfileType<Json> TYPE =
            ProfileType.builder(Stage.STORE, Json.class, Json.object()).build();
    private static final Json SAVED = json("{'coins':1}");
    private static final Json UNSAVED = json("{'coins':6}");

    private final Stage stage;
    private final Server server;
    private final MemoryRecoveryFolder folder;
    private final Session<Json> session;

    private BrokenRecoveries(Stage stage) {
        this.stage = stage;
        server = stage.server(TYPE);
        folder = server.machine().recoveryFolder();
        session = stage.open(TYPE);
        session.update(value -> SAVED);
        stage.await(session.save());
    }

    private void failToWrite() {
        folder.fail(MemoryRecoveryFolder.Use.WRITE);
        CloseReport report = closeInOutage();
        stage.require(
                report.recoveryFile().isEmpty()
                        && report.unsaved().size() == 1
                        && !report.unsaved().get(0).isRecoverable(),
                () -> "A close that could write no file reported " + report);
    }

    private void failToList() {
        closeInOutage();
        folder.fail(MemoryRecoveryFolder.Use.LIST);
        restartAndHear("recovery folder cannot be used");
        folder.fail();
        server.machine().servers().forEach(Server::crash);
        stage.requireEqual(
                "After the folder was mended, the profile", stage.open(TYPE).data(), UNSAVED);
    }

    /** To open the profile meanwhile would overtake the file. */
    private void failToRead() {
        closeInOutage();
        folder.fail(MemoryRecoveryFolder.Use.READ);
        restartAndHear("cannot be read");
        Ticket<Session<Json>> opened = stage.profile(TYPE, Stage.KEY).open().opened();
        stage.pass(1000);
        stage.require(opened.isPending(), () -> "Beside its unreadable recovery file, an open is " + opened);
        folder.fail();
        stage.within("an open", 20_000, () -> !opened.isPending());
        stage.requireEqual(
                "After the file could be read, the profile", opened.value().data(), UNSAVED);
    }

    private void damageFile() {
        closeInOutage();
        String name = folder.list("").get(0);
        byte[] content = folder.read(name).orElseThrow().clone();
        content[stage.random().nextInt(content.length / 2, content.length)] ^= 1;
        folder.write(name, content);
        restartAndHear("It is kept at");
        stage.requireEqual("The list of recovery files", folder.list(""), List.of(name));
        stage.requireStored(Stage.KEY, SAVED);
    }

    /** A file's name says which database it is for. */
    private void replaceDatabase() {
        closeInOutage();
        String name = folder.list("").get(0);
        folder.write("elsewhere-1.recovery", folder.read(name).orElseThrow());
        folder.delete(name);
        restartAndHear("belongs to another database");
        requireReadableCopy();
    }

    private void rollDatabaseBack() {
        Store store = stage.world().database().truth();
        List<Row> backup = Stream.of(Table.HEADERS, Table.VERSIONS)
                .flatMap(table -> store.scan(Scan.first(100, Range.under(RowKey.in(table)))).stream())
                .toList();
        session.update(value -> value.set("/coins", 2));
        stage.await(session.save());
        closeInOutage();
        backup.forEach(row -> store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), row.value()))));
        restartAndHear("the database is older");
        requireReadableCopy();
    }

    private CloseReport closeInOutage() {
        server.machine().suffer(Machine.Trouble.CUT_OFF, 600);
        session.update(value -> UNSAVED);
        server.shutDown(400, () -> {});
        stage.pass(700);
        return Objects.requireNonNull(server.report());
    }

    private void restartAndHear(String why) {
        stage.server(TYPE);
        stage.pass(400);
        stage.requireEvent(Event.Kind.NOT_RECOVERED, why);
    }

    private void requireReadableCopy() {
        stage.requireSays(
                UNSAVED.toString(),
                folder.list("").stream()
                        .filter(name -> name.endsWith(".jsonl"))
                        .map(name -> new String(folder.read(name).orElseThrow(), StandardCharsets.UTF_8))
                        .collect(Collectors.joining()));
        stage.requireStored(Stage.KEY, SAVED);
    }
}
