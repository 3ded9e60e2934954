package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static dev.savetick.internal.jobs.format.codec.Fixtures.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.savetick.data.Json;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTextTest {
    @Test
    void awkwardTextAndNumbersSurvive() {
        String awkward = "\0\uD800x\uDC00\uD83D\uDE00\uFFFF\"\\\uD800";
        Json value = Json.object().set("/" + awkward, awkward);
        assertThat(JsonText.parse(JsonText.utf8(value)).members()).isEqualTo(Map.of(awkward, Json.of(awkward)));
        String numbers = "[9223372036854775807,-9223372036854775809,1.500,1E+3,0.00,-0.0,4.9E-324]";
        assertThat(JsonText.utf8(Json.parse(numbers)))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo(numbers);
    }

    @Test
    void escapesInNamesSurviveAtEveryPositionInABuffer() {
        for (int padding = 0; padding < 1100; padding++) {
            String name = "x".repeat(padding) + "\uD800\\" + "uD800\\\uDC00\n";
            assertThat(JsonText.parse(JsonText.utf8(Json.object().set("/" + name, 1)))
                            .members())
                    .containsOnlyKeys(name);
        }
        refused(() -> json("'\\" + "uD8"), "Invalid JSON");
    }

    @Test
    void refusesWhatIsNotOneValueOfJson() {
        refused(() -> json("{'a':{'b':1,'b':1}}"), "/a/b", "twice");
        refused(() -> json("{} {}"), "line 1, column 4", "more text");
        for (String broken : List.of("", " ", "[1,", "{'a':", "{'a'", "[1,]", "NaN", "01", "{a:1}", "]")) {
            refused(() -> json(broken), "Invalid JSON");
        }
        refused(() -> JsonText.parse(new byte[] {'"', (byte) 0xC0, (byte) 0x80, '"'}), "not UTF-8");
    }

    @Test
    void depthHasOneLimit() {
        String deepest = "[".repeat(JsonText.MAX_DEPTH) + "]".repeat(JsonText.MAX_DEPTH);
        Json value = Json.parse(deepest);
        assertThat(JsonText.parse(JsonText.utf8(value))).isEqualTo(value);
        refused(() -> Json.array(value), "deeper");
        refused(() -> Json.object().set("/a", value), "deeper");
        refused(() -> Json.parse("[" + deepest + "]"), "deeper");
        refused(() -> Json.parse("[".repeat(100_000)), "deeper");
    }

    @Test
    void numbersHaveOneLimit() {
        BigInteger longest = new BigInteger("-" + "9".repeat(JsonText.MAX_DIGITS));
        for (int scale : new int[] {-1000, 0, 500, 1000}) {
            BigDecimal number = new BigDecimal(longest, scale);
            assertThat(JsonText.parse(JsonText.utf8(Json.of(number))).asDecimal())
                    .isEqualTo(number);
        }
        for (String beyond : List.of("9".repeat(1001), "1e1001", "1e-1001", "1e999999999")) {
            refused(() -> Json.parse(beyond), "limit of 1000");
            refused(() -> Json.of(new BigDecimal(beyond)), "limit of 1000");
        }
        refused(() -> Json.parse("1e99999999999"), "limit of 1000");
        refused(() -> Json.parse("1e1000").add("", 1), "limit of 1000");
    }

    @Test
    void namesHaveOneLimit() {
        String longest = "\uD800".repeat(JsonText.MAX_NAME_CHARS);
        Json value = Json.object().set("/" + longest, 1);
        assertThat(JsonText.parse(JsonText.utf8(value))).isEqualTo(value);
        refused(() -> Json.object().set("/x" + longest, 1), "limit of 10000");
        refused(() -> json("{'x" + longest + "':1}"), "limit of 10000");
    }

    @Test
    void sizeHasOneLimit() {
        String longest = "x".repeat(JsonText.MAX_BYTES - 2);
        byte[] stored = JsonText.utf8(Json.of(longest));
        assertThat(JsonText.parse(stored).asText().length()).isEqualTo(longest.length());
        refused(() -> JsonText.utf8(Json.of(longest + "x")), "64 MiB");
        refused(() -> JsonText.parse(Arrays.copyOf(stored, stored.length + 1)), "64 MiB");
    }

    @Test
    void anImporterReadsOneValueAtATime() throws IOException {
        try (JsonParser parser = JsonText.parser(new StringReader(text("{'a':1.10} [2]")))) {
            assertThat(JsonText.read(parser)).hasToString(text("{'a':1.10}"));
            parser.nextToken();
            assertThat(JsonText.node(JsonText.read(parser)).get(0).longValue()).isEqualTo(2);
            assertThat(parser.nextToken()).isNull();
        }
    }

    @Test
    void noBufferIsLeftOnTheThread() {
        assertThat(JsonText.FACTORY._getRecyclerPool()).isInstanceOf(JsonRecyclerPools.NonRecyclingPool.class);
    }

    @Test
    void aRecyclingFactoryDiffersOnlyInItsPool() {
        var recycling = JsonText.recyclingFactory();

        assertThat(recycling._getRecyclerPool()).isInstanceOf(JsonRecyclerPools.BoundedPool.class);
        assertThat(recycling.getGeneratorFeatures()).isEqualTo(JsonText.FACTORY.getGeneratorFeatures());
        assertThat(recycling.getRootValueSeparator()).isEmpty();
    }
}
