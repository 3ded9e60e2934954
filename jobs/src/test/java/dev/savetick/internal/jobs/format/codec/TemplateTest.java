package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TemplateTest {
    record Stats(int level, int lives) {}

    record Player(long coins, Stats stats, Map<String, Stats> heroes, List<Stats> past, Json extra) {}

    sealed interface Job {}

    record Miner(int depth) implements Job {}

    record Idle() implements Job {}

    record Worker(Optional<Stats> stats, Job job) {}

    private static final Player TEMPLATE = new Player(
            10,
            new Stats(1, 3),
            Map.of("knight", new Stats(5, 6)),
            new ArrayList<>(),
            json("{'ui':{'size':2},'hints':true}"));

    private final Codec<Player> codec = codec(Player.class);

    @Test
    void missingMembersAreFilledAtAnyDepth() {
        Player player =
                decode("{'stats':{'level':9},'heroes':{'knight':{'lives':0}},'extra':{'ui':{'dark':1},'hints':null}}");
        assertThat(player)
                .isEqualTo(new Player(
                        10,
                        new Stats(9, 3),
                        Map.of("knight", new Stats(5, 0)),
                        List.of(),
                        json("{'ui':{'dark':1,'size':2},'hints':null}")));
        assertThatThrownBy(() -> player.past().add(null)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void aRemovedMapKeyStaysRemoved() {
        assertThat(decode("{'heroes':{}}").heroes()).isEmpty();
    }

    @Test
    void luaEmptyTablesAreObjects() {
        assertThat(decode("[]")).isEqualTo(TEMPLATE);
        assertThat(decode("{'stats':[],'heroes':[],'extra':{'ui':[],'own':[]}}"))
                .isEqualTo(new Player(
                        10,
                        TEMPLATE.stats(),
                        Map.of(),
                        List.of(),
                        TEMPLATE.extra().set("/own", Json.array())));
    }

    @Test
    void examplesServeWhereTheTemplateHasNoCounterpart() {
        String stored = "{'stats':{},'heroes':{'mage':{}},'past':[{'level':2}]}";
        refused(() -> decode(stored), "/heroes/mage/level", "Stats", "ProfileType.Builder.defaults(example)");

        Player player = codec(Player.class, new Stats(7, 8))
                .decode(json(stored), TEMPLATE)
                .value();
        assertThat(player.stats()).isEqualTo(TEMPLATE.stats());
        assertThat(player.heroes()).isEqualTo(Map.of("mage", new Stats(7, 8)));
        assertThat(player.past()).containsExactly(new Stats(2, 8));
    }

    @Test
    void examplesAreRecordsAndUnambiguous() {
        refused(() -> codec(Player.class, "text"), "must be a record");
        refused(() -> codec(Player.class, new Stats(1, 1), new Stats(2, 2)), "Two examples");
    }

    @Test
    void unknownMembersOfRecordsAreCarriedAndWrittenBack() {
        assertThat(codec.decode(json("{'coins':1}"), TEMPLATE).carried()).isNull();

        Decoded<Player> decoded = codec.decode(json("{'gems':[1.50],'stats':{'mana':null}}"), TEMPLATE);
        Player richer = codec.edit(decoded.value(), Edit.add("/coins", 1));
        assertThat(JsonText.parse(codec.encode(richer, decoded.carried())))
                .isEqualTo(codec.toJson(TEMPLATE)
                        .set("/coins", 11)
                        .set("/gems", json("[1.50]"))
                        .set("/stats/mana", Json.nullValue()));
    }

    @Test
    void carriedMembersGoWithTheRecordThatHeldThem() {
        Codec<Worker> workers = codec(Worker.class);
        Json stored = json("{'stats':{'level':1,'lives':2,'mana':3},'job':{'@type':'Miner','depth':4,'lamp':true}}");
        Decoded<Worker> decoded = workers.decode(stored, null);
        assertThat(JsonText.parse(workers.encode(decoded.value(), decoded.carried())))
                .isEqualTo(stored);
        assertThat(JsonText.parse(workers.encode(new Worker(Optional.empty(), new Idle()), decoded.carried())))
                .isEqualTo(json("{'stats':null,'job':{'@type':'Idle'}}"));
    }

    @Test
    void aValueWithoutAHistoryRefusesUnknownMembersInCollections() {
        record Team(List<Stats> past, Map<String, Stats> heroes) {}
        refused(
                () -> codec(Team.class).decodeKnownElements(json("{'past':[{'level':1,'lives':1,'mana':1}]}")),
                "/past/0/mana",
                "no such field");
        refused(
                () -> codec(Team.class)
                        .decodeKnownElements(json("{'heroes':{'knight':{'level':1,'lives':1,'mana':1}}}")),
                "/heroes/knight/mana",
                "no such field");
    }

    @Test
    void theShortCutDeclinesRecordsThatAreNotAsWritten() {
        Codec<Stats> stats = codec(Stats.class);
        assertThat(stats.decodeOwn(utf8("{'level':1,'lives':2}"), null)).contains(new Stats(1, 2));
        for (String other : List.of(
                "{'lives':2,'level':1}",
                "{'level':1}",
                "{'level':1,'lives':2,'mana':3}",
                "{'level':1,'lives':2,'lives':2}",
                "{'level':1,'lives':2} 3",
                "{'level':1,'lives':2",
                "{'level':1.5,'lives':2}",
                "[]",
                "null",
                "")) {
            assertThat(stats.decodeOwn(utf8(other), new Stats(7, 7))).as(other).isEmpty();
        }
    }

    @Test
    void theShortCutFillsFromTheTemplateBelowAMap() {
        String stored =
                "{'coins':1,'stats':{'level':1,'lives':1},'heroes':{'knight':{'lives':0}},'past':[],'extra':{}}";
        assertThat(codec.decodeOwn(utf8(stored), TEMPLATE)).contains(decode(stored));
    }

    private static byte[] utf8(String singleQuoted) {
        return singleQuoted.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }

    private Player decode(String stored) {
        return codec.decode(json(stored), TEMPLATE).value();
    }
}
