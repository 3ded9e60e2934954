package dev.savetick.internal.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.Cli;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvImportTest extends ImportFixture {
    private Cli read(String text, String... options) throws IOException {
        return dryRun(write("in.csv", text), "csv", options);
    }

    @Test
    void everyWayToSaveASheetGivesTheSameProfiles() throws IOException {
        for (String text : List.of(
                "uuid,name,cash,vip\na,007,\"1,250.75\",true\nb,no,-7,false",
                "\uFEFFuuid;name;cash;vip;\r\na;007;1.250,75;TRUE;\r\n;;;;\r\nb;no;-7;FALSE;\r\n",
                "Balances, May\n\nuuid\tname\tcash\tvip\na\t007\t1\u00A0250,75\ttrue\n\nb\tno\t-7\tfalse\n",
                "sep=|\nuuid|name|cash|vip\na|007|1.25075E+03|true\nuuid|name|cash|vip\nb|no|-7|false\n",
                "uuid , name, cash, vip\ra, \"007\", 1250.75, true\rb, no, -7, false\r")) {
            assertThat(shown(read(text, "--key-field", "UUID")))
                    .as(text)
                    .isEqualTo(Map.of(
                            "a", json("{'uuid':'a','name':'007','cash':1250.75,'vip':true}"),
                            "b", json("{'uuid':'b','name':'no','cash':-7,'vip':false}")));
        }
    }

    @Test
    void aColumnHasOneType() throws IOException {
        String text = "key\tnickname\tpin\trank\tbag\tlevel\n1\t123\t0042\t[VIP]\t[1]\t\n2\t456\t1234\t\t{}\t3\n";

        assertThat(shown(read(text)))
                .containsEntry("1", json("{'key':'1','nickname':'123','pin':'0042','rank':'[VIP]','bag':[1]}"))
                .containsEntry("2", json("{'key':'2','nickname':'456','pin':'1234','bag':{},'level':3}"));
        assertThat(shown(read(text, "--text", "level")).get("2").get("/level")).contains(Json.of("3"));
        assertThat(read("key,cash\na,$5\n").err()).contains("stored as text", "\"$5\" in line 2");
    }

    @Test
    void aNumberThatReadsTwoWaysIsNotGuessed() throws IOException {
        String text = "key;cash\na;1,250\n";

        assertThat(read(text).err()).contains("\"1,250\" in line 2", "--decimal");
        assertThat(shown(read(text))).isEmpty();
        assertThat(shown(read(text, "--decimal", "point")).get("a").get("/cash"))
                .contains(Json.of(1250));
        assertThat(shown(read("key;cash;x\na;1,250;0,5\n")).get("a").get("/cash"))
                .contains(json("1.25"));
    }

    @Test
    void badRowsAreNamedAndCostOnlyThemselves() throws IOException {
        Cli result = read("key,note,n\na,\"two\nlines\",1\nb,x,n/a\nc,x,1,5\n,x,2\n\na,x,3\n7.65612E+16,x,4\n" + ANN
                + ",x,5\nTotal,,15\nd,x");

        assertThat(shown(result)).containsOnlyKeys("a", ANN);
        assertThat(result.status()).isOne();
        assertThat(result.err().lines())
                .satisfiesExactly(
                        it -> assertThat(it).contains("csv:4:", "\"n/a\"", "--text"),
                        it -> assertThat(it).contains("csv:5:", "this row has 4"),
                        it -> assertThat(it).contains("csv:6:", "no key"),
                        it -> assertThat(it).contains("csv:8:", "csv:2."),
                        it -> assertThat(it).contains("csv:9:", "rounded"),
                        it -> assertThat(it).contains("csv:11:", "passed over"),
                        it -> assertThat(it).contains("csv:12:", "this row has 2"));
    }

    @Test
    void aFileThatCannotBeRightSaysWhy() throws IOException {
        assertThat(read("who;n\na;1").err()).contains("--key-field", "\"who\", \"n\"");
        assertThat(read("who,item\nann,key\nbob,sword").err()).contains("--key-field", "\"who\"");
        assertThat(read("key,n,n\na,1,2").err()).contains("Two columns are named \"n\"");
        assertThat(read("key,n\na,1\nb,\"2\nc,3\n").err()).contains("line 3", "quote");
        assertThat(read("key,n\na,1", "--text", "m").err()).contains("No column is named \"m\"");
        assertThat(read("key,n\na,1", "--key", "a").status()).isEqualTo(2);
        assertThat(Cli.run("import", folder.resolve("in.csv").toString(), "--format", "json", "--dry-run")
                        .out())
                .contains("--format csv");
    }

    @Test
    void oneColumnDoesNotSilentlySetTheDecimalMarkOfAnother() throws IOException {
        Cli lists = read("uuid,unlocked,kd\na,\"1,2\",1.250\nb,\"3,10\",2.125\n");
        assertThat(shown(lists).get("a").get("/kd")).contains(json("1.25"));
        assertThat(lists.err()).contains("\"1,2\" in line 2", "If it is a list", "\"1.250\" in line 2");
        assertThat(shown(read("uuid,ip,kd\na,192.168.178.101,1.250\n")))
                .containsValue(json("{'uuid':'a','ip':'192.168.178.101','kd':1.25}"));
        assertThat(read("uuid;cash;x\na;1.250;0,5\n").err()).contains("is read as 1250");
        assertThat(read("uuid,kd,x\na,1.250,0.5\n").err()).isEmpty();
    }

    @Test
    void whatMayBeMisreadRaisesADoubt() throws IOException {
        Map<String, String> doubts = Map.of(
                "uuid,discord_id\na,1.23457E+17", "looks rounded",
                "player_id,key,coins\n1001,3,5", "from the column \"player_id\"",
                "name,key\nann,3", "from the column \"key\"",
                "uuid,coins\na,500\nb,05\nc,70", "\"05\" in line 3",
                "uuid,coins\na,500\nb,-\nc,-", "\"-\" in line 3",
                "uuid,motto,coins\na,\"hi,5\nb,x,6\nc,y\",7", "look like rows",
                "uuid,clan\na,NULL\nb,red", "missing value");
        for (Map.Entry<String, String> doubt : doubts.entrySet()) {
            Cli result = read(doubt.getKey());
            assertThat(result.status()).isZero();
            assertThat(result.err()).contains(doubt.getValue());
        }
    }

    @Test
    void marksForTextAndForNothingAreNotStored() throws IOException {
        String text = "uuid,code,clan\n=\"007\",=\"1\",NULL\n'008,2,red\n";
        assertThat(shown(read(text)))
                .isEqualTo(Map.of(
                        "007",
                        json("{'uuid':'007','code':'1'}"),
                        "008",
                        json("{'uuid':'008','code':'2','clan':'red'}")));
        assertThat(shown(read(text, "--text", "clan")).get("007").get("/clan")).contains(Json.of("NULL"));
    }
}
