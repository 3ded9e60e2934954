package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Classes that Jackson binds must keep the promises of all others: templates, unknown members, and the path in an error. */
final class JacksonClasses {
    static final List<Consumer<Stage>> SCENES = List.of(
            JacksonClasses::saveAndLoad,
            JacksonClasses::keepUnknownMembers,
            JacksonClasses::refuseMisfits,
            JacksonClasses::setKindAside);

    private static final ProfileType<Armoury> TYPE =
            Stage.plain(Armoury.class, new Armoury()).build();

    static final class Armoury {
        Weapon held = new Sword();
        List<Weapon> rack = new ArrayList<>();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Sword.class, name = "sword"),
        @JsonSubTypes.Type(value = Bow.class, name = "bow")
    })
    @JsonIgnoreProperties(ignoreUnknown = true)
    abstract static class Weapon {
        int wear = 3;
    }

    static final class Sword extends Weapon {
        Optional<Instant> forged = Optional.empty();
        List<Gem> gems = new ArrayList<>();
    }

    static final class Bow extends Weapon {
        final Knight.Skill skill;
        final int range;

        @JsonCreator
        Bow(@JsonProperty("skill") Knight.Skill skill, @JsonProperty("range") int range) {
            this.skill = skill;
            this.range = range;
        }

        @JsonProperty
        int reach() {
            return 2 * range;
        }
    }

    record Gem(long carats) {}

    private JacksonClasses() {}

    private static void saveAndLoad(Stage stage) {
        Session<Armoury> session = stage.open(TYPE);
        Sword sword = (Sword) session.data().held;
        sword.forged = Optional.of(Instant.EPOCH);
        sword.gems.add(new Gem(2));
        Stage.change(session, it -> it.rack.add(new Bow(Knight.Skill.MINING, 4)));
        String expected = "{'held':{'kind':'sword','wear':%d,'forged':'1970-01-01T00:00:00Z','gems':[{'carats':2}]},"
                + "'rack':[{'kind':'bow','wear':3,'skill':'MINING','range':4,'reach':8}]}";
        stage.requireLeft(session, expected.replace("%d", "3"));

        Session<Armoury> later = stage.open(TYPE);
        later.edit(Edit.add("/held/wear", 1));
        stage.requireRefused("edit does not fit", () -> later.edit(Edit.set("/held/edge", Json.of(1))));
        stage.requireLeft(later, expected.replace("%d", "4"));
    }

    private static void keepUnknownMembers(Stage stage) {
        stage.store(
                Stage.KEY,
                json("{'held':{'kind':'sword','rune':[1],'gems':[{'carats':1,'cut':'oval'}]},"
                        + "'rack':[{'kind':'bow','skill':'FISHING','reach':99,'string':'silk'}]}"));
        Session<Armoury> session = stage.open(TYPE);
        Stage.change(session, it -> {
            Weapon bow = it.rack.set(0, it.held);
            it.held = bow;
            bow.wear++;
        });
        stage.requireLeft(
                session,
                "{'held':{'kind':'bow','wear':4,'skill':'FISHING','range':0,'reach':0,'string':'silk'},"
                        + "'rack':[{'kind':'sword','wear':3,'forged':null,'gems':[{'carats':1,'cut':'oval'}],'rune':[1]}]}");
    }

    private static void refuseMisfits(Stage stage) {
        requireRefused(stage, "{'held':{'kind':'axe'}}", "Weapon has no kind");
        requireRefused(stage, "{'held':{'kind':'sword','wear':1.5}}", "/held/wear");
        requireRefused(stage, "{'rack':[{'kind':'sword','gems':7}]}", "/rack/0/gems");
    }

    private static void setKindAside(Stage stage) {
        stage.store(Stage.KEY, json("{'rack':[{'kind':'axe','edge':2}]}"));
        Session<Armoury> session = stage.open(
                Stage.plain(Armoury.class, new Armoury()).setAsideUnknown().build());
        stage.requireEqual("With an unknown weapon, the rack", session.data().rack, List.of());
        Stage.change(session, it -> it.held.wear = 0);
        stage.requireLeft(
                session, "{'held':{'kind':'sword','wear':0,'forged':null,'gems':[]},'rack':[{'kind':'axe','edge':2}]}");
    }

    private static void requireRefused(Stage stage, String stored, String cause) {
        stage.store(Stage.KEY, json(stored));
        stage.requireFailure(
                Reason.INVALID, cause, stage.profile(TYPE, Stage.KEY).open().opened());
        stage.requireStored(Stage.KEY, json(stored));
    }
}
