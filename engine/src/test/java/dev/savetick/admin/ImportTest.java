package dev.savetick.admin;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Metadata;
import dev.savetick.PendingMessage;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.history.Servers;
import dev.savetick.history.VersionView;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImportTest {
    private static final ImportOptions JSON = ImportOptions.of(ImportOptions.Format.JSON);
    private static final ImportOptions PROFILESTORE = ImportOptions.of(ImportOptions.Format.PROFILESTORE);

    record Player(long Gems, Map<String, Long> Pets) {}

    record Gift(String Type, long Gems) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("tool");
    private final Profiles<Json> players = untyped(engine);

    @TempDir
    Path folder;

    /** Single quotes stand for double ones. */
    private Report load(String name, String text, ImportOptions options) throws IOException {
        return load(Files.writeString(folder.resolve(name), text.replace('\'', '"')), options);
    }

    private Report load(Path source, ImportOptions options) throws IOException {
        return engine.admin().importFrom(source, options, ProgressListener.none());
    }

    private static Json entry(String key, Json value) {
        return Json.object().set("/id", key).set("/value", value).set("/state", "ACTIVE");
    }

    private List<String> keys() {
        return done(engine.admin().keys(players, "", 1000)).items().stream()
                .map(StoredKey::key)
                .toList();
    }

    @Test
    void aFolderOfFilesIsNamedByThem() throws IOException {
        Files.writeString(folder.resolve("ann.json"), "{\"id\":\"sword\",\"value\":3}");
        Files.writeString(folder.resolve("b.o.b.JSON"), "{}");
        Files.writeString(folder.resolve("cut.json"), "{\"coins\":");
        Files.writeString(folder.resolve("notes.txt"), "hello");

        Report report = load(folder, JSON);

        assertThat(keys()).containsExactly("ann", "b.o.b");
        assertThat(stored(players.key("ann"))).isEqualTo(Json.parse("{\"id\":\"sword\",\"value\":3}"));
        assertThat(report.findings())
                .extracting(Finding::isError, Finding::place)
                .containsExactlyInAnyOrder(
                        tuple(true, folder.resolve("cut.json") + ":1"),
                        tuple(false, folder.resolve("notes.txt").toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyEncodingAndLayoutGivesTheSameProfiles(String charset) throws IOException {
        Json value = Json.parse("{\"nick\":\"Zoë 🐉 }\\\"{\\\\\",\"bag\":[{\"a\":1},{\"b\":[]}]}");
        List<Json> entries = List.of(entry("a", value), entry("b", value));
        String pretty =
                entries.get(0).toPrettyString() + "\n\n" + entries.get(1).toPrettyString();
        List<String> layouts = List.of(
                entries.get(0) + "\n" + entries.get(1),
                "\n" + entries.get(0) + "\r\n \r\n" + entries.get(1) + "\r\n",
                pretty.replace("\n", "\r\n"),
                pretty.replaceAll("(?m)^ +", ""),
                Json.array(entries).toString(),
                Json.array(entries).toPrettyString());
        int run = 0;
        for (String layout : layouts) {
            for (String mark : List.of("", "\uFEFF")) {
                Path file = Files.writeString(folder.resolve("in"), mark + layout, Charset.forName(charset));

                assertThat(load(file, JSON.scope("s" + ++run)))
                        .extracting(Report::keys, Report::findings)
                        .containsExactly(2L, List.of());
                assertThat(stored(players.scoped("s" + run).key("b"))).isEqualTo(value);
            }
        }
    }

    @Test
    void aLineCutAnywhereCostsOnlyItself() throws IOException {
        String victim = entry("victim", Json.parse("{\"bag\":[{\"a\":\"x\\\\\"},2],\"n\":{}}"))
                .toString();
        StringBuilder text = new StringBuilder();
        for (int length = 1; length < victim.length(); length++) {
            text.append(entry("k" + length, coins(length)))
                    .append("\r\n")
                    .append(victim, 0, length)
                    .append("\r\n");
        }
        Path file = Files.writeString(folder.resolve("in"), text);

        Report report = load(file, JSON);

        assertThat(report.keys()).isEqualTo(victim.length() - 1);
        assertThat(report.findings())
                .map(Finding::place)
                .isEqualTo(IntStream.range(1, victim.length())
                        .mapToObj(n -> file + ":" + 2 * n)
                        .toList());
    }

    @Test
    void badRecordsAreReportedWithTheirLineAndCause() throws IOException {
        String text = """
                {'id':'good','value':{}}
                {'id':'a','value':{'n':NaN}}
                {'id':'b','value':{'n':1,'n':2}}
                {'value':{}}
                {'id':'c','value':7}
                nonsense
                {'id':'d','value':{'name':'Zoë'}}
                {'id':'','value':{}}
                {'id':'gone','state':'DELETED'}
                {'id':12,'value':[]}
                """;
        Report report = load(
                Files.writeString(folder.resolve("in"), text.replace('\'', '"'), StandardCharsets.ISO_8859_1), JSON);

        List<String> causes = List.of(
                "NaN",
                "twice",
                "no \"id\"",
                "must be a JSON object",
                "nonsense",
                "Save the file as UTF-8",
                "key is empty");
        assertThat(report.findings()).hasSameSizeAs(causes);
        for (int at = 0; at < causes.size(); at++) {
            assertThat(report.findings().get(at).toString()).contains("in:" + (at + 2) + ": ", causes.get(at));
        }
        assertThat(keys()).containsExactly("12", "good");
        assertThat(report.skipped()).isOne();
    }

    @Test
    void filesThatCannotBeRightAreErrors() throws IOException {
        assertThat(load("empty.json", " \n", JSON).findings())
                .singleElement()
                .asString()
                .contains("empty");
        assertThat(load("cut.json", "[{'id':'a','value':{}},", JSON).findings())
                .singleElement()
                .asString()
                .contains("cut short");
        assertThat(load("plain.json", "{'coins':1}", PROFILESTORE).findings())
                .singleElement()
                .asString()
                .contains("no \"Data\"");
        assertThat(load("two.json", "{'id':'x','value':{}}{'id':'y','value':{}}", JSON.key("k"))
                        .errors())
                .isOne();
        assertThat(load("many.json", "{}\n".repeat(5000), JSON).errors()).isEqualTo(101);
        assertThat(load("none.json", "[]", JSON).findings())
                .singleElement()
                .asString()
                .contains("no records");
        assertThat(keys()).containsExactly("a");
    }

    @Test
    void aProfileStoreRecordKeepsItsMetadataReceiptsAndMessages() throws IOException {
        Report report = load("in.json", """
                [{'id':'ann','state':'ACTIVE','users':['users/5'],'attributes':{'tier':2},'value':{
                  'Data':{'Gems':3,'Pets':[],'PurchaseIdCache':['r1']},
                  'MetaData':{'ProfileCreateTime':1700000000,'LastUpdate':1700000100,'SessionLoadCount':4,'ActiveSession':[1,'job'],
                    'MetaTags':{'ProfilePurchaseIds':['r1',22],'Cohort':'b'}},
                  'GlobalUpdates':[9,[[8,{'Type':'Gift','Gems':10}],[9,1,true,{'Type':'Gift','Gems':100}]]],
                  'UserIds':[9000000001]}}]
                """, PROFILESTORE);
        ProfileType<Player> type = ProfileType.builder("players", Player.class, new Player(0, Map.of()))
                .onMessage("Gift", Gift.class, (player, gift) -> new Player(player.Gems() + gift.Gems(), player.Pets()))
                .build();
        Profile<Player> ann = engine.profiles(type).key("ann");

        assertThat(report.findings())
                .singleElement()
                .matches(it -> !it.isError() && it.message().contains("stale"));
        assertThat(done(ann.view()).orElseThrow().metadata())
                .extracting(
                        Metadata::createdAt,
                        Metadata::savedAt,
                        Metadata::loadCount,
                        Metadata::holder,
                        Metadata::tags,
                        Metadata::userIds)
                .containsExactly(
                        Instant.ofEpochSecond(1700000000),
                        Optional.of(Instant.ofEpochSecond(1700000100)),
                        4L,
                        Optional.empty(),
                        Map.of("Cohort", "b", "roblox.tier", "2"),
                        List.of("5", "9000000001"));
        for (String receipt : List.of("r1", "22")) {
            assertThat(done(ann.purchase(receipt, Message.of("Gift", new Gift("Gift", 1000)))))
                    .isEqualTo(Grant.ALREADY_GRANTED);
        }
        assertThat(open(ann).data()).isEqualTo(new Player(113, Map.of()));
        assertThat(engine.admin().verify(ProgressListener.none()).findings()).isEmpty();
    }

    @Test
    void messagesAloneArriveOnceBehindThoseAlreadyWaiting() throws IOException {
        done(players.key("ann").send(Message.of("local", 1L)));
        String record = "{'GlobalUpdates':[1,[[1,{'Gems':5}]]]}";

        assertThat(load("ann.json", record, PROFILESTORE).keys()).isOne();
        assertThat(load("ann.json", record, PROFILESTORE).skipped()).isOne();

        assertThat(done(players.key("ann").pending()))
                .extracting(PendingMessage::type)
                .containsExactly("local", "imported");
        assertThat(done(players.key("ann").view())).isEmpty();
    }

    @Test
    void migrationCountsComeFromLapisOrFromTheOptions() throws IOException {
        ImportOptions lapis = ImportOptions.of(ImportOptions.Format.LAPIS);
        load("behind.json", "{'data':{},'migrationVersion':0}", lapis);
        load("compatible.json", "{'data':{},'migrationVersion':2,'lastCompatibleVersion':1,'lockId':'x'}", lapis);
        load("ahead.json", "{'data':{},'migrationVersion':2}", lapis);
        load("current.json", "{}", JSON.migrations(1));
        Profiles<Json> game = engine.profiles(ProfileType.builder("players", Json.class, Json.object())
                .migration(json -> coins(1))
                .build());

        assertThat(stored(game.key("behind"))).isEqualTo(coins(1));
        assertThat(stored(game.key("compatible")))
                .isEqualTo(stored(game.key("current")))
                .isEqualTo(Json.object());
        refused(game.key("ahead").view(), Reason.TOO_NEW);
    }

    @Test
    void anOnlinePlayerIsLeftAloneUnlessOverwritten() throws IOException {
        Session<Json> session = open(untyped(servers.start("game")).key("ann"));
        assertThat(load("ann.json", "{'coins':1}", JSON).findings())
                .singleElement()
                .asString()
                .contains("open on server \"game\"");
        done(session.pin("saved"));
        assertThat(load("ann.json", "{'coins':1}", JSON).skipped()).isOne();
        session.update(old -> coins(99));

        assertThat(load("ann.json", "{'coins':1}", JSON.overwrite()))
                .extracting(Report::keys, Report::findings)
                .containsExactly(1L, List.of());

        assertThat(session.endReason()).contains(Reason.HANDED_OVER);
        assertThat(stored(players.key("ann"))).isEqualTo(coins(1));
        VersionView<Json> replaced = done(players.key("ann").history().read(2)).orElseThrow();
        assertThat(replaced.data()).isEqualTo(coins(99));
        assertThat(replaced.version().label()).contains("before import");
    }

    @Test
    void anOverwriteSaysThatItUndoesAnEdit() throws IOException {
        done(players.key("ann").edit(Edit.add("/coins", 5)));
        done(open(players.key("ann")).release());

        assertThat(load("ann.json", "{}", JSON.overwrite()).findings())
                .singleElement()
                .asString()
                .contains("1 purchases or messages");
    }

    @Test
    void anInterruptedImportIsFinishedByTheNext() throws IOException {
        Path file = Files.write(
                folder.resolve("in"),
                IntStream.range(0, 900)
                        .mapToObj(n -> entry("k" + n, coins(n)).toString())
                        .toList());
        assertThatIllegalStateException()
                .isThrownBy(() -> engine.admin().importFrom(file, JSON, (keys, fraction) -> {
                    if (keys > 0) {
                        throw new IllegalStateException("stop");
                    }
                }));

        Report second = load(file, JSON);

        assertThat(second.skipped()).isBetween(1L, 899L);
        assertThat(second.keys() + second.skipped()).isEqualTo(900);
        assertThat(keys()).hasSize(900);
    }
}
