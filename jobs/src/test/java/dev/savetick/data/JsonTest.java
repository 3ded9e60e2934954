package dev.savetick.data;

import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final Json PLAYER = json("{'coins':5,'items':['a','b'],'a/b':{'~':1},'':null}");

    @Test
    void pointersFollowTheStandard() {
        assertThat(PLAYER.get("")).contains(PLAYER);
        assertThat(PLAYER.get("/items/1")).contains(Json.of("b"));
        assertThat(PLAYER.get("/a~1b/~0")).contains(Json.of(1));
        assertThat(PLAYER.get("/")).contains(Json.nullValue());
        assertThat(Json.object().set("/~01", 1).members()).containsOnlyKeys("~1");
        for (String nothing : List.of("/items/2", "/items/01", "/items/-", "/items/99999999999", "/coins/x", "/x/y")) {
            assertThat(PLAYER.get(nothing)).isEmpty();
            assertThat(PLAYER.remove(nothing)).isEqualTo(PLAYER);
        }
    }

    @Test
    void changesCreateParentsAndLeaveTheOriginalAlone() {
        Json before = json("{'items':['a']}");
        Json after = before.set("/a/b", true)
                .set("/items/-", "b")
                .set("/log/-/n", 1)
                .remove("/items/0")
                .add("/x/y", 2);
        assertThat(after).hasToString(text("{'items':['b'],'a':{'b':true},'log':[{'n':1}],'x':{'y':2}}"));
        assertThat(before).hasToString(text("{'items':['a']}"));
    }

    @Test
    void additionIsExact() {
        assertThat(Json.of(Long.MAX_VALUE).add("", 1)).hasToString("9223372036854775808");
        assertThat(Json.of(0.1).add("", new BigDecimal("0.2"))).hasToString("0.3");
        assertThat(Json.nullValue().add("", 7).asLong()).isEqualTo(7);
    }

    @Test
    void mergeFollowsTheStandard() {
        Json merged = json("{'a':{'b':1,'c':2},'list':[1],'n':1}")
                .merge("", json("{'a':{'b':null,'d':3},'list':[null],'n':{'x':{'gone':null}}}"));
        assertThat(merged).isEqualTo(json("{'a':{'c':2,'d':3},'list':[null],'n':{'x':{}}}"));
        assertThat(PLAYER.merge("/coins", Json.of("x")).get("/coins")).contains(Json.of("x"));
    }

    @Test
    void badUseNamesThePath() {
        refused(() -> PLAYER.get("coins"), "\"coins\"", "start with a slash");
        refused(() -> PLAYER.get("/a~2"), "/a~2", "~0");
        refused(() -> PLAYER.set("/coins/x", 1), "/coins/x", "leads through 5");
        refused(() -> PLAYER.set("/items/2", 1), "/items/2", "use - to append");
        refused(() -> PLAYER.add("/items/0", 1), "/items/0", "expected a number");
        refused(() -> PLAYER.remove(""), "cannot be removed");
    }

    @Test
    void readersRefuseRatherThanCoerce() {
        assertThat(Json.parse("5.0").asLong()).isEqualTo(5);
        assertThat(Json.of(Double.NaN).asDouble()).isNaN();
        refused(() -> Json.of(1.9).asLong(), "whole number", "1.9");
        refused(() -> Json.of((1L << 53) + 1).asDouble(), "without rounding");
        refused(() -> Json.of("5").asLong(), "a number");
        refused(() -> Json.of(5).asText(), "text");
        refused(() -> Json.of(1).asBoolean(), "true or false");
        refused(() -> Json.array().members(), "an object");
        refused(() -> Json.object().elements(), "an array");
    }

    @Test
    void equalityIsByValue() {
        Json one = json("{'a':[1,100,0],'b':null}");
        assertThat(json("{'b':null,'a':[1.0,1e2,-0.0]}")).isEqualTo(one).hasSameHashCodeAs(one);
        assertThat(json("{'a':[100,1,0],'b':null}")).isNotEqualTo(one);
        assertThat(json("{'a':[1,100,0]}")).isNotEqualTo(one);
        assertThat(Json.of("1")).isNotEqualTo(Json.of(1));
    }

    @Test
    void printsForPeople() {
        assertThat(json("{'a':[1,{}],'b':[]}").toPrettyString())
                .isEqualTo(text("{\n  'a': [\n    1,\n    {}\n  ],\n  'b': []\n}"));
        assertThat(Json.of("\uD83D\uDE00\uD800")).hasToString("\"\uD83D\uDE00\\ud800\"");
    }

    @Test
    void anEditHasOneStoredForm() {
        Map<Edit, String> forms = Map.of(
                Edit.set("/a", Json.nullValue()), "{'op':'set','path':'/a','value':null}",
                Edit.add("/a", 5), "{'op':'add','path':'/a','value':5}",
                Edit.remove("/a"), "{'op':'remove','path':'/a'}",
                Edit.merge("", Json.object()), "{'op':'merge','path':'','value':{}}");
        forms.forEach((edit, form) -> {
            assertThat(edit.toJson()).hasToString(text(form));
            assertThat(Edit.fromJson(json(form))).isEqualTo(edit);
        });
    }

    @Test
    void aMalformedEditIsRefusedWhenMade() {
        for (String form : List.of(
                "[]",
                "{'op':'move','path':'/a'}",
                "{'op':'set','path':'/a','to':1}",
                "{'op':'remove','path':'/a','value':1}",
                "{'op':'set','path':1,'value':1}")) {
            refused(() -> Edit.fromJson(json(form)), "An edit is an object");
        }
        refused(() -> Edit.fromJson(json("{'op':'add','path':'/a','value':'1'}")), "/a", "a number");
        refused(() -> Edit.set("/a".repeat(128), Json.object()), "deeper than the limit of 128");
        refused(() -> Edit.remove("/a".repeat(129)), "deeper than the limit of 128");
    }

    @Test
    void bytesShareNoArray() {
        byte[] array = {1, 2};
        Bytes bytes = Bytes.of(array);
        array[0] = 9;
        bytes.toByteArray()[1] = 9;
        assertThat(bytes).isEqualTo(Bytes.of(new byte[] {1, 2})).isNotEqualTo(Bytes.empty());
    }
}
