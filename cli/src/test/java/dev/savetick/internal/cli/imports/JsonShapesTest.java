package dev.savetick.internal.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JsonShapesTest extends ImportFixture {
    private static final Map<String, Json> BOTH = Map.of(ANN, json("{'coins':5}"), BOB, json("{'coins':7}"));
    private static final String MAP = "{'" + ANN + "':{'coins':5},\n'" + BOB + "':{'coins':7}}";

    @Test
    void aMapOfIdsIsManyPlayersUnlessItIsSaidToBeOne() throws IOException {
        Path file = writeJson("players.json", MAP);

        assertThat(shown(dryRun(file, "json"))).isEqualTo(BOTH);
        assertThat(shown(dryRun(file, "json", "--key", "k"))).containsOnlyKeys("k");
        assertThat(shown(dryRun(file, "json", "--as-is"))).containsOnlyKeys("players");
        assertThat(shown(dryRun(writeJson(ANN + ".json", MAP), "json"))).isEqualTo(Map.of(ANN, json(MAP)));
        assertThat(database()).doesNotExist();
    }

    @Test
    void whatMayBeManyPlayersStaysOneAndNamesTheOption() throws IOException {
        Path names = writeJson("names.json", "{'ann':{'coins':5},'bob':{'coins':7}}");
        Path nested = writeJson("nested.json", "{'version':2,'players':" + MAP + "}");

        assertThat(shown(dryRun(names, "json"))).containsOnlyKeys("names");
        assertThat(dryRun(names, "json").err()).contains("--records /,");
        assertThat(shown(dryRun(names, "json", "--records", "/"))).containsOnlyKeys("ann", "bob");
        assertThat(dryRun(nested, "json").err()).contains("--records /players");
        Cli read = dryRun(nested, "json", "--records", "players");
        assertThat(shown(read)).isEqualTo(BOTH);
        assertThat(read.err()).contains("\"version\" beside the records");
        assertThat(dryRun(nested, "json", "--records", "/player").err()).contains("no list or map at \"/player\"");
        assertThat(dryRun(writeJson("ann.json", "{'stats':{'hp':1},'bag':{'gold':2}}"), "json")
                        .err())
                .isEmpty();
    }

    @Test
    void aPersonIsAskedAboutADoubtBeforeAnythingIsWritten() throws IOException {
        String[] command =
                words("import", writeJson("names.json", "{'ann':{'n':5},'bob':{'n':7}}"), "--format", "json");

        Cli declined = Cli.run("n\n".getBytes(StandardCharsets.UTF_8), Map.of(), true, command);

        assertThat(declined.err()).contains("--records");
        assertThat(Cli.outcome(declined.json())).isEqualTo("not_confirmed");
        assertThat(database()).doesNotExist();
        assertThat(Cli.run(command).json().get("/imported")).contains(Json.of(1));
    }

    @Test
    void aBadMemberOfAMapCostsOnlyItself() throws IOException {
        Cli result = dryRun(
                writeJson("in.json", "{'a':{'n':{'x':1,'x':[2]}},\n'b':{},\n'c':3,\n'b':{},\n'd':{"),
                "json",
                "--records",
                "/");

        assertThat(shown(result)).containsOnlyKeys("b");
        assertThat(result.err().lines())
                .satisfiesExactly(
                        it -> assertThat(it).contains("in.json:1", "twice"),
                        it -> assertThat(it).contains("in.json:3", "must be a JSON object"),
                        it -> assertThat(it).contains("in.json:4", "in.json:2"),
                        it -> assertThat(it).contains("in.json:5", "rest of the file"));
    }

    @Test
    void thePagesOfAListingGiveTheirEntries() throws IOException {
        String page = "{'dataStoreEntries':[{'id':'%s','value':{'coins':%d}}],'nextPageToken':'x'}\n";

        Cli result = dryRun(writeJson("in.json", page.formatted(ANN, 5) + page.formatted(BOB, 7)), "json");

        assertThat(shown(result)).isEqualTo(BOTH);
        assertThat(result.err()).isEmpty();
    }

    @Test
    void aKeyFieldServesListsLinesAndMaps() throws IOException {
        for (String layout : List.of("[%s,%s]", "%s\n%s", "{'x':%s,'y':%s}", "{'players':[%s,%s]}")) {
            Path file = writeJson("in.json", layout.formatted("{'UUID':'a','n':1}", "{'UUID':12,'n':2}"));

            assertThat(shown(dryRun(file, "json", "--key-field", "uuid")))
                    .isEqualTo(Map.of("a", json("{'UUID':'a','n':1}"), "12", json("{'UUID':12,'n':2}")));
            assertThat(dryRun(file, "json").err()).contains("--key-field");
        }
        Path nested = writeJson("in.json", "[{'who':{'id':'a'},'save':{'n':1}}]");
        assertThat(shown(dryRun(nested, "json", "--key-field", "/who/id", "--data-field", "save")))
                .isEqualTo(Map.of("a", json("{'n':1}")));
    }

    @Test
    void membersBesideTheValueAreNamedOnce() throws IOException {
        String entry = "{'id':'k%d','value':{},'bank':900}\n";

        assertThat(dryRun(writeJson("one.jsonl", entry.formatted(1)), "json").err())
                .contains("\"bank\"");
        assertThat(dryRun(writeJson("one.json", entry.formatted(1)), "json").err())
                .contains("\"bank\"");
        assertThat(dryRun(writeJson("in", entry.repeat(3).formatted(1, 2, 3)), "json")
                        .err()
                        .lines())
                .hasSize(2)
                .allMatch(it -> it.contains("\"bank\""))
                .anyMatch(it -> it.contains("3 places"));
    }

    @Test
    void aRepeatedIdIsNamedWithBothLines() throws IOException {
        String others = IntStream.range(0, 500)
                .mapToObj(n -> "{'id':" + n + ",'value':{}}\n")
                .collect(Collectors.joining());
        Path file = writeJson("in", "{'id':'p','value':{'n':1}}\n" + others + "{'id':'p','value':{'n':2}}");

        Cli result = dryRun(file, "json");

        assertThat(result.status()).isZero();
        assertThat(result.err().lines()).singleElement().asString().contains("\"p\"", "in:502", "in:1.");
        assertThat(shown(result)).hasSize(10).containsEntry("p", json("{'n':1}"));
        assertThat(shown(dryRun(file, "json", "--overwrite"))).containsEntry("p", json("{'n':2}"));
    }

    @Test
    void mongoValuesBecomePlain() throws IOException {
        Path file = writeJson("in.json", """
                {'_id':{'$oid':'65a1'},'uuid':{'$binary':{'base64':'ERERESIiQzOERFVVVVVVVQ==','subType':'04'}},
                 'old':{'$binary':'M0MiIhERERFVVVVVVVVEhA==','$type':'03'},
                 'seen':[{'$date':{'$numberLong':'1000'}},{'$date':'1970-01-01T01:00:02+0100'}],
                 'bag':[{'$numberInt':'5'},{'$numberDecimal':'0.10'}]}
                """);

        assertThat(shown(dryRun(file, "json", "--key-field", "uuid")))
                .isEqualTo(Map.of(
                        ANN,
                        json(
                                "{'_id':'65a1','uuid':'%s','old':'%s','seen':['1970-01-01T00:00:01Z','1970-01-01T00:00:02Z'],'bag':[5,0.10]}"
                                        .formatted(ANN, ANN))));
        assertThat(dryRun(file, "json").err()).contains("--key-field");
    }

    @Test
    void theOutputOfGetGivesItsData() throws IOException {
        run("import", writeJson("ann.json", "{'coins':5}"), "--format", "json");

        Cli again = run("import", write("bob.json", run("get", "ann").out()), "--format", "json");

        assertThat(again.err()).contains("output of get", "that of \"ann\"");
        assertThat(run("get", "bob").json().get("/data")).contains(json("{'coins':5}"));
    }

    @Test
    void recordsOfAnotherFormatNameIt() throws IOException {
        String record = "{'Data':{'Gems':1},'MetaData':{'SessionLoadCount':1},'GlobalUpdates':[0,[]]}";
        Cli result = dryRun(writeJson("ann.json", record), "json");

        assertThat(shown(result)).isEqualTo(Map.of("ann", json("{'Gems':1}")));
        assertThat(result.err()).contains("--format profilestore");
        assertThat(shown(dryRun(folder.resolve("ann.json"), "json", "--as-is"))).containsValue(json(record));
        assertThat(dryRun(writeJson("l.json", "{'data':{},'migrationVersion':1}"), "json")
                        .err())
                .contains("--format lapis");
        assertThat(dryRun(writeJson("e", "{'type':'savetick','format':1}\n{}"), "json")
                        .err())
                .contains("--format savetick");
    }

    @Test
    void playersBelowOrBesideOtherMembersNameThePointerThatReadsThem() throws IOException {
        Map<String, String> pointers = Map.of(
                "{'version':2,'data':" + MAP + "}",
                "/data",
                "{'config-version':3,'currency':'$','economy':" + MAP + "}",
                "/economy",
                "{'data':{'players':" + MAP + "}}",
                "/data/players",
                "{'version':2,'Steve':{'coins':5},'Alex':{'coins':7}}",
                "/",
                "{'Steve':100,'Alex':50}",
                "/",
                "{'Steve':[1,2],'Alex':[3]}",
                "/",
                "{'balances':{'steve':100,'alex':50}}",
                "/balances",
                "{'1234567':100,'7654321':50}",
                "/",
                "{'STEAM_0:1:1234':500,'STEAM_0:0:999':7}",
                "/");
        for (Map.Entry<String, String> shape : pointers.entrySet()) {
            Path file = writeJson("in", shape.getKey());
            for (String format : List.of("json", "yaml")) {
                Cli whole = dryRun(file, format);
                assertThat(whole.status()).isZero();
                assertThat(whole.err()).as(shape.getKey()).contains("--records " + shape.getValue() + ",");
                Cli each = dryRun(file, format, "--records", shape.getValue());
                assertThat(each.status()).as(each.err()).isZero();
                assertThat(shown(each)).as(shape.getKey()).hasSize(2);
            }
        }
        assertThat(shown(dryRun(writeJson("in", "{'Steve':100}"), "json", "--records", "/")))
                .isEqualTo(Map.of("Steve", json("{'value':100}")));
        assertThat(dryRun(writeJson("in", "{'count':1,'results':[{'uuid':'a'}]}"), "json")
                        .err())
                .contains("--records /results,");
        assertThat(dryRun(writeJson("in", "{'keys':[{'key':'p1'}],'nextPageCursor':''}"), "json")
                        .err())
                .contains("only names the keys");
    }

    @Test
    void anOrdinaryProfileRaisesNoDoubt() throws IOException {
        for (String profile : List.of(
                "{'coins':5,'level':2}",
                "{'Coins':5,'BestWave':2}",
                "{'wood':5,'stone':2}",
                "{'version':2,'data':{'coins':5,'level':2}}",
                "{'version':2,'friends':" + MAP + "}",
                "{'coins':5,'plots':" + MAP + "}",
                "{'coins':5,'home':{'x':1},'spawn':{'x':2}}",
                "{'version':1,'tools':[{'id':1},{'id':2}]}")) {
            Path file = writeJson("saves/alice.json", profile);
            assertThat(dryRun(file, "json").err()).as(profile).isEmpty();
            assertThat(dryRun(file.getParent(), "json").err()).as(profile).isEmpty();
        }
    }

    @Test
    void aMapOfIdsInAFileNamedLikeAPlayerStaysThatPlayers() throws IOException {
        Cli result = dryRun(writeJson("alice.json", MAP), "json");
        assertThat(shown(result)).isEqualTo(Map.of("alice", json(MAP)));
        assertThat(result.err()).contains("--records /,");
    }

    @Test
    void noMongoValueStaysOrChangesWithoutAWord() throws IOException {
        Cli malformed = dryRun(writeJson("bob.json", "{'_id':'bob','joined':{'$date':'2026-12-01 10:00'}}"), "json");
        assertThat(malformed.status()).isZero();
        assertThat(malformed.err()).contains("not a valid $date");
        assertThat(shown(malformed)).containsValue(json("{'_id':'bob','joined':{'$date':'2026-12-01 10:00'}}"));

        Path noId = writeJson("a.json", "{'uuid':'a','n':{'$numberLong':'5'}}");
        assertThat(shown(dryRun(noId, "json", "--key-field", "uuid"))).containsValue(json("{'uuid':'a','n':5}"));
        assertThat(dryRun(noId, "json").err()).contains("stored as they are", "--key-field");

        Path entry = writeJson("in.jsonl", "{'_id':{'$oid':'65a1'},'id':'p1','value':{'n':{'$numberLong':'5'}}}");
        assertThat(shown(dryRun(entry, "json"))).isEqualTo(Map.of("p1", json("{'n':5}")));
    }

    @Test
    void packedFilesBesidePlainOnesNeitherWinNorFailTheImport() throws IOException {
        writeJson("saves/a.json", "{'n':1}");
        write("saves/a.json.gz", gzip("{\"n\":0}".getBytes(StandardCharsets.UTF_8)));
        Path stray = write("saves/old.json.gz", gzip("{\"n\":".getBytes(StandardCharsets.UTF_8)));

        Cli result = dryRun(folder.resolve("saves"), "json", "--overwrite");

        assertThat(shown(result)).isEqualTo(Map.of("a", json("{'n':1}")));
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("a.json.gz: Passed over", "old.json.gz:1: Passed over");
        assertThat(dryRun(stray, "json").status()).isOne();
    }

    @Test
    void membersAreFoundWhateverTheirNames() throws IOException {
        Path file = writeJson("in", "[{'':'a','x/~1':{'n':1}}]");
        assertThat(shown(dryRun(file, "json", "--key-field", "", "--data-field", "x/~1")))
                .isEqualTo(Map.of("a", json("{'n':1}")));
    }
}
