package dev.savetick.scenario;

import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChangingTypesTest extends Scenario {
    enum Kind {
        SWORD,
        JUNK
    }

    record Item(String id, Kind kind) {}

    record Bag(long coins, List<Item> items, Map<Kind, Integer> found) {
        Bag with(Item... others) {
            return new Bag(coins, List.of(others), found);
        }
    }

    private static ProfileType.Builder<Bag> type() {
        return ProfileType.builder("bags", Bag.class, new Bag(0, List.of(), Map.of()));
    }

    private Profile<Json> raw(String key) {
        return b.engine
                .profiles(ProfileType.builder("bags", Json.class, Json.object())
                        .acceptAnyMigrations()
                        .build())
                .key(key);
    }

    private void store(String key, String stored) {
        Session<Json> session = done(raw(key).open().opened());
        session.update(any -> json(stored));
        done(session.release());
    }

    private Json storedAt(String key, String path) {
        return done(raw(key).view()).orElseThrow().data().get(path).orElseThrow();
    }

    private List<String> pins(String key) {
        return done(raw(key).history().list()).stream()
                .flatMap(it -> it.label().stream())
                .toList();
    }

    private Session<Bag> join(ProfileType.Builder<Bag> type, String key) {
        return done(a.engine.profiles(type.build()).open(key).opened());
    }

    @Test
    void anItemKeepsItsNewFieldThroughAnEditATradeAndAGift() {
        store("ann", "{'coins':0,'found':{},'items':[{'id':'a','kind':'SWORD','power':9}]}");
        ProfileType.Builder<Bag> type = type().onMessage("item", Item.class, Bag::with);
        Session<Bag> ann = join(type, "ann");
        Session<Bag> bob = join(type, "bob");
        ann.edit(Edit.set("/items/0/id", Json.of("b")));
        done(a.engine.trade(List.of(ann, bob), trade -> {
            trade.update(bob, bag -> bag.with(trade.data(ann).items.get(0)));
            trade.update(ann, bag -> bag.with());
        }));
        assertThat(storedAt("bob", "/items")).isEqualTo(json("[{'id':'b','kind':'SWORD','power':9}]"));

        done(bob.gift(ann.profile(), Message.of("item", bob.data().items.get(0)), bag -> bag.with()));
        pass(1000);
        assertThat(storedAt("ann", "/items")).isEqualTo(json("[{'id':'b','kind':'SWORD','power':9}]"));
    }

    @Test
    void aRebuiltItemLosesItWithAnEventAndOnePin() {
        store(
                "ann",
                "{'coins':0,'found':{},'items':[{'id':'a','kind':'SWORD','power':9},{'id':'b','kind':'SWORD','power':8}]}");
        Session<Bag> ann = join(type(), "ann");
        ann.update(bag -> bag.with(bag.items.get(1), bag.items.get(0)));
        done(ann.save());
        assertThat(a.events(Event.Kind.TYPE_DIFFERS)).isEmpty();

        ann.update(bag -> bag.with(new Item("b", Kind.JUNK), bag.items.get(1)));
        done(ann.save());
        assertThat(storedAt("ann", "/items"))
                .isEqualTo(json("[{'id':'b','kind':'JUNK'},{'id':'a','kind':'SWORD','power':9}]"));
        ann.update(bag -> bag.with());
        done(ann.save());

        assertThat(a.events(Event.Kind.TYPE_DIFFERS)).singleElement().asString().contains("pinned");
        assertThat(pins("ann")).containsExactly("before unknown data was dropped");
    }

    @Test
    void aMessageWhoseHandlerWouldDropANewFieldStaysPending() {
        done(raw("ann").send(Message.of("item", json("{'id':'a','kind':'SWORD','power':9}"))));
        Session<Bag> ann = join(
                type().onMessage("item", Item.class, (bag, item) -> bag.with(new Item(item.id, item.kind))), "ann");
        assertThat(ann.data().items).isEmpty();
        assertThat(a.events(Event.Kind.MESSAGE_STUCK))
                .singleElement()
                .asString()
                .contains("does not know");
    }

    @Test
    void aRemovedConstantIsSetAsideInItsPlace() {
        store("ann", "{'coins':0,'found':{'WAND':2},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'}]}");
        assertThat(fails(a.engine.profiles(type().build()).open("ann").opened(), Reason.INVALID))
                .contains("WAND");

        Session<Bag> ann = join(type().setAsideUnknown(), "ann");
        assertThat(ann.data()).isEqualTo(new Bag(0, List.of(new Item("a", Kind.SWORD)), Map.of()));
        ann.update(bag -> new Bag(1, List.of(bag.items.get(0), new Item("b", Kind.JUNK)), Map.of(Kind.JUNK, 1)));
        done(ann.save());

        assertThat(storedAt("ann", ""))
                .isEqualTo(
                        json(
                                "{'coins':1,'found':{'JUNK':1,'WAND':2},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'},{'id':'b','kind':'JUNK'}]}"));
        assertThat(a.events(Event.Kind.TYPE_DIFFERS))
                .hasSize(2)
                .allMatch(it -> it.message().contains("set aside"));
    }

    @Test
    void anEditByPositionNeverHitsAnotherElementBecauseOneIsSetAside() {
        store(
                "ann",
                "{'coins':0,'found':{},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'},{'id':'b','kind':'SWORD'}]}");
        done(raw("ann").edit(Edit.remove("/items/1")));
        Session<Bag> ann = join(type().setAsideUnknown(), "ann");
        assertThat(ann.data().items).extracting(Item::id).containsExactly("b");

        done(raw("ann").edit(Edit.remove("/items/0")));
        pass(1000);
        assertThat(ann.data().items).hasSize(1);
        assertThat(a.events(Event.Kind.EDIT_REJECTED))
                .singleElement()
                .asString()
                .contains("set some elements aside");
    }

    @Test
    void aFallbackReplacesItAndTheOldVersionIsPinned() {
        store("ann", "{'coins':0,'found':{'WAND':2,'JUNK':1},'items':[{'id':'w','kind':'WAND'}]}");
        Session<Bag> ann = join(type().fallback(Kind.class, Kind.JUNK), "ann");
        assertThat(ann.data()).isEqualTo(new Bag(0, List.of(new Item("w", Kind.JUNK)), Map.of(Kind.JUNK, 1)));
        done(ann.save());

        assertThat(storedAt("ann", "/found/WAND").asLong()).isEqualTo(2);
        assertThat(pins("ann")).containsExactly("before a fallback");
    }

    @Test
    void aRenameWithoutAMigrationIsToldOnce() {
        for (String key : List.of("ann", "bob")) {
            store(key, "{'gold':500,'found':{},'items':[]}");
            join(type(), key);
        }
        store("cy", "{'found':{},'items':[]}");
        join(type(), "cy");
        assertThat(a.events(Event.Kind.TYPE_DIFFERS))
                .singleElement()
                .asString()
                .contains("\"coins\"", "\"gold\"", "Migration.rename");
        assertThat(a.log).filteredOn(it -> it.contains("rename")).hasSize(1);
    }

    record Traveller(Bag bag) {}

    @Test
    void whatIsTradedAwayDoesNotAlsoStayInItsPlace() {
        store("ann", "{'bag':{'coins':0,'found':{},'gems':500,'items':[{'id':'w','kind':'WAND'}]}}");
        Bag empty = new Bag(0, List.of(), Map.of());
        Profiles<Traveller> travellers =
                a.engine.profiles(ProfileType.builder("bags", Traveller.class, new Traveller(empty))
                        .setAsideUnknown()
                        .build());
        Session<Traveller> ann = done(travellers.open("ann").opened());
        Session<Traveller> bob = done(travellers.open("bob").opened());
        done(a.engine.trade(List.of(ann, bob), trade -> {
            trade.update(bob, any -> new Traveller(trade.data(ann).bag));
            trade.update(ann, any -> new Traveller(empty));
        }));

        assertThat(storedAt("ann", "/bag")).isEqualTo(json("{'coins':0,'found':{},'items':[]}"));
        assertThat(storedAt("bob", "/bag"))
                .isEqualTo(json("{'coins':0,'found':{},'gems':500,'items':[{'id':'w','kind':'WAND'}]}"));
    }

    record Login(@JsonIgnore String token) {}

    @Test
    void anIgnoredAnnotationIsLoggedAtRegistration() {
        a.engine.profiles("logins", Login.class, new Login(""));
        a.engine.profiles("logins", Login.class, new Login(""));
        assertThat(a.log).filteredOn(it -> it.contains("Login.token")).hasSize(1);
    }

    @Test
    void anEditMendsAProfileThatDoesNotLoad() {
        store("ann", "{'coins':'lots','found':{},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'}]}");
        done(raw("ann").edit(Edit.remove("/items/0")));
        assertThat(fails(a.engine.profiles(type().build()).open("ann").opened(), Reason.INVALID))
                .contains("/coins", "do not mend", "With them applied");

        done(raw("ann").edit(Edit.set("/coins", Json.of(5))));
        done(raw("ann").edit(Edit.add("/coins", 1)));
        Bag mended = new Bag(6, List.of(new Item("a", Kind.SWORD)), Map.of());
        assertThat(done(a.engine.profiles(type().build()).key("ann").viewWithPending())
                        .orElseThrow()
                        .data())
                .isEqualTo(mended);
        done(join(type(), "ann").release());

        assertThat(join(type(), "ann").data()).isEqualTo(mended);
        assertThat(done(raw("ann").pending())).isEmpty();
        assertThat(pins("ann")).containsExactly("before mending");
    }

    private static ProfileType.Builder<Bag> migrated() {
        return type().migration(Migration.filter(
                        "/items/*", it -> !it.toString().contains("WAND"))
                .then(Migration.rename("/gold", "coins"))
                .then(Migration.map("/coins", it -> Json.of(100 * it.asLong()))));
    }

    @Test
    void anEditIsAppliedBeforeTheMigrationThatCameAfterIt() {
        store("ann", "{'gold':1,'found':{},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'}]}");
        done(raw("ann").edit(Edit.remove("/items/0")));
        done(raw("ann").edit(Edit.add("/gold", 2)));
        done(a.engine.profiles(migrated().build()).key("ann").edit(Edit.add("/coins", 5)));

        assertThat(join(migrated(), "ann").data())
                .isEqualTo(new Bag(305, List.of(new Item("a", Kind.SWORD)), Map.of()));
        assertThat(a.events(Event.Kind.TYPE_DIFFERS)).isEmpty();
    }

    @Test
    void anEditForAnEarlierShapeIsRejectedIfItHasAPositionAndReportedIfNot() {
        store("ann", "{'gold':1,'found':{},'items':[{'id':'w','kind':'WAND'},{'id':'a','kind':'SWORD'}]}");
        Session<Bag> ann = join(migrated(), "ann");
        Profile<Bag> onOldServer = b.engine.profiles(type().build()).key("ann");
        done(onOldServer.edit(Edit.remove("/items/0")));
        done(onOldServer.edit(Edit.add("/coins", 5)));
        pass(1000);

        assertThat(ann.data()).isEqualTo(new Bag(105, List.of(new Item("a", Kind.SWORD)), Map.of()));
        assertThat(a.events(Event.Kind.EDIT_REJECTED))
                .singleElement()
                .asString()
                .contains("migrated since");
        assertThat(a.events(Event.Kind.TYPE_DIFFERS)).singleElement().asString().contains("before migration 1");
    }

    @Test
    void anEditForALaterShapeWaitsForAServerThatHasIt() {
        Session<Bag> ann = join(type(), "ann");
        done(b.engine.profiles(migrated().build()).key("ann").edit(Edit.add("/coins", 500)));
        pass(1000);
        assertThat(ann.data().coins).isZero();
        assertThat(a.events(Event.Kind.MESSAGE_STUCK))
                .singleElement()
                .satisfies(it -> assertThat(it.reason()).contains(Reason.TOO_NEW));
    }
}
