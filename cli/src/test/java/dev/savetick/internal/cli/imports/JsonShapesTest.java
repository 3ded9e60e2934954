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
}
