package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Binding;
import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.outcome.Reason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BindingsTest extends Scenario {
    record Hero(long coins, List<String> items) {
        Hero with(String item) {
            return new Hero(
                    coins, Stream.concat(items.stream(), Stream.of(item)).toList());
        }
    }

    private static final ProfileType<Hero> HEROES = ProfileType.builder(
                    "heroes", Hero.class, new Hero(0, List.of("map")))
            .onMessage("item", String.class, Hero::with)
            .build();

    private final List<String> inventory = new ArrayList<>();
    private final Queue<Runnable> region = new ArrayDeque<>();
    private boolean inRegion;

    private Session<Hero> join(String key) {
        return done(a.engine.profiles(HEROES).open(key).opened());
    }

    private Hero copyIn(Hero hero) {
        return new Hero(hero.coins, List.copyOf(inventory));
    }

    private void copyOut(Hero hero) {
        inventory.clear();
        inventory.addAll(hero.items);
    }

    private void runRegion() {
        inRegion = true;
        while (!region.isEmpty()) {
            region.remove().run();
        }
        inRegion = false;
    }

    private Session<Hero> joinInRegion() {
        Session<Hero> ann = join("ann");
        ann.bind(this::copyIn, this::copyOut, region::add, () -> inRegion);
        pass(100);
        assertThat(inventory).isEmpty();
        runRegion();
        return ann;
    }

    private Hero saved(String key) {
        return done(b.engine.profiles(HEROES).key(key).view()).orElseThrow().data();
    }

    @Test
    void theGameIsCopiedInBeforeEveryChangeAndOutAfterIt() {
        Session<Hero> ann = join("ann");
        Session<Hero> bob = join("bob");
        ann.bind(this::copyIn, this::copyOut);
        inventory.add("1");
        ann.update(hero -> hero.with("2"));
        inventory.add("3");
        ann.profile().send(Message.of("item", "4"));
        until(() -> inventory.contains("4"));
        inventory.add("5");
        done(ann.profile().purchase("receipt", Message.of(Edit.set("/items/-", Json.of("6")))));
        ann.update(hero -> {
            inventory.add("7");
            return new Hero(-10, hero.items);
        });
        inventory.add("8");
        done(ann.gift(
                bob.profile(),
                Message.of("item", "map"),
                hero -> new Hero(hero.coins, hero.items.subList(1, hero.items.size()))));
        inventory.add("9");
        a.engine.trade(List.of(ann, bob), trade -> trade.update(ann, hero -> hero.with("10")));
        inventory.add("11");

        Hero elsewhere = done(b.engine.profiles(HEROES).open("ann").opened()).data();
        assertThat(elsewhere)
                .isEqualTo(new Hero(
                        -10,
                        IntStream.rangeClosed(1, 11).mapToObj(String::valueOf).toList()));
    }

    @Test
    void anAutosaveTakesACopyAndAnEqualOneCausesNoWrite() {
        join("ann").bind(this::copyIn, this::copyOut);
        pass(20_000);
        assertThat(a.events(Event.Kind.SAVED)).isEmpty();

        for (int item = 1; item <= 10; item++) {
            inventory.add("sword");
            pass(5000);
            assertThat(saved("ann").items).hasSize(item + 1);
        }
        pass(20_000);
        assertThat(a.events(Event.Kind.SAVED)).hasSize(10);
    }

    @Test
    void severalBindingsShareASessionAndOneCanBeClosed() {
        Session<Hero> ann = join("ann");
        long[] purse = {-1};
        ann.bind(this::copyIn, this::copyOut);
        Binding coins = ann.bind(hero -> new Hero(purse[0], hero.items), hero -> purse[0] = hero.coins);
        purse[0] += 5;
        coins.close();
        purse[0] = 99;
        inventory.add("sword");
        done(ann.release());

        assertThat(saved("ann")).isEqualTo(new Hero(5, List.of("map", "sword")));
    }

    @Test
    void aCopyInThatThrowsRefusesTheChangeAndACopyOutThatThrowsEndsTheSession() {
        Session<Hero> ann = join("ann");
        boolean[] failing = {false};
        ann.bind(hero -> failing[0] ? null : copyIn(hero), hero -> {
            assertThat(hero.items).doesNotContain("cursed");
            copyOut(hero);
        });
        failing[0] = true;
        assertThatThrownBy(() -> ann.update(hero -> hero.with("lost"))).hasMessageContaining("copy from the game");
        fails(ann.save(), Reason.REFUSED);
        done(ann.profile().send(Message.of("item", "letter")));
        pass(500);
        assertThat(done(ann.profile().pending())).hasSize(1);

        failing[0] = false;
        ann.update(hero -> hero.with("cursed"));
        assertThat(ann.isOpen()).isFalse();
        done(ann.release());
        assertThat(saved("ann").items).containsExactly("map", "cursed");
        assertThat(a.events(Event.Kind.CALLBACK_FAILED))
                .anyMatch(it -> it.message().contains("copy into the game"));
    }

    @Test
    void offItsThreadAnUpdateIsRefusedAndASaveOrAHandOverWaits() {
        Session<Hero> ann = joinInRegion();
        inventory.add("sword");
        assertThatThrownBy(() -> ann.update(hero -> hero)).hasMessageContaining("another thread");
        assertThat(fails(a.engine.trade(List.of(ann, join("bob")), trade -> {}), Reason.REFUSED))
                .contains("ann", "another thread");
        Ticket<Void> save = ann.save();
        Session<Hero> elsewhere = b.engine.profiles(HEROES).open("ann");
        pass(2000);
        assertThat(List.of(save, elsewhere.opened())).allMatch(Ticket::isPending);

        inventory.add("shield");
        runRegion();
        done(save);
        assertThat(done(elsewhere.opened()).data().items).containsExactly("map", "sword", "shield");
    }

    @Test
    void anExecutorThatNeverRunsCostsOnlyTheLastCopy() {
        Session<Hero> ann = joinInRegion();
        fails(ann.save(), Reason.TIMED_OUT);
        inventory.add("late");
        long since = now;
        Ticket<Void> pin = ann.pin("late");
        assertThat(done(b.engine.profiles(HEROES).open("ann").opened()).data().items)
                .containsExactly("map");
        assertThat(List.of(pin.status(), ann.release().status()))
                .containsExactly(Ticket.Status.FAILED, Ticket.Status.UNKNOWN);
        assertThat(now - since).isBetween(5000L, 6000L);
        runRegion();
        assertThat(ann.data().items).containsExactly("map");
        assertThat(a.events(Event.Kind.CALLBACK_FAILED))
                .anyMatch(it -> it.message().contains("without its last copy"));
    }

    @Test
    void aListenerHearsOfATradeBeforeTheLastCopyAndOnlyOnce() {
        Session<Hero> ann = join("ann");
        List<Hero> heard = new ArrayList<>();
        copyOut(ann.data());
        ann.onChange((before, after) -> {
            heard.add(after);
            copyOut(after);
        });
        ann.beforeRelease(this::copyIn);
        a.engine.trade(List.of(ann, join("bob")), trade -> trade.update(ann, hero -> new Hero(30, List.of())));
        done(ann.release());

        assertThat(saved("ann")).isEqualTo(new Hero(30, List.of()));
        assertThat(heard).containsOnly(saved("ann"));
    }

    @Test
    void listenersCanBeRemoved() {
        List<Object> heard = new ArrayList<>();
        BiConsumer<Hero, Hero> change = (before, after) -> heard.add(after);
        Consumer<Reason> end = heard::add;
        UnaryOperator<Hero> last = hero -> hero.with("last");
        Consumer<Event> events = heard::add;
        Savetick engine = server("c", Player.type(), builder -> builder.onEvent(events)).engine;
        assertThat(engine.removeListener(events)).isTrue();
        Session<Hero> ann = done(engine.profiles(HEROES).open("ann").opened());
        ann.onChange(change);
        ann.onEnd(end);
        ann.beforeRelease(last);

        assertThat(Stream.of(change, end, last, change).map(ann::removeListener))
                .containsExactly(true, true, true, false);
        ann.update(hero -> hero.with("sword"));
        done(ann.release());
        assertThat(heard).isEmpty();
        assertThat(saved("ann").items).containsExactly("map", "sword");
    }

    static class Plain {
        long coins;
        List<String> items = new ArrayList<>();
    }

    @Test
    void aChangeInPlaceIsCopiedOutOrReportedIfTheGameHasChangedTheSamePart() {
        Session<Plain> ann = done(a.engine
                .profiles(ProfileType.builder("plain", Plain.class, new Plain())
                        .plainClasses()
                        .build())
                .open("ann")
                .opened());
        ann.bind(
                plain -> {
                    plain.items = inventory;
                    return plain;
                },
                plain -> copyOut(new Hero(0, plain.items)));
        ann.data().items.add("gift");
        done(ann.save());
        ann.data().coins = 5;
        inventory.add("loot");
        done(ann.save());
        pass(10_000);
        assertThat(ann.lastSaved().orElseThrow())
                .extracting("coins", "items")
                .containsExactly(5L, List.of("gift", "loot"));
        assertThat(a.events(Event.Kind.SAVED)).hasSize(2);

        ann.data().items.add("one");
        inventory.add("other");
        pass(5000);
        assertThat(a.events(Event.Kind.SAVE_FAILED)).singleElement().asString().contains("bound state");
    }

    @Test
    void aCopyInThatNeverGivesTheSameTwiceUndoesNoTrade() {
        Session<Hero> ann = join("ann");
        long[] clock = {0};
        ann.bind(hero -> new Hero(clock[0]++, List.copyOf(inventory)), this::copyOut);
        done(a.engine.trade(
                List.of(ann, join("bob")), trade -> trade.update(ann, hero -> new Hero(hero.coins, List.of()))));
        assertThat(inventory).isEmpty();
    }

    @Test
    void whatARefusedFunctionDidToTheGameIsUndone() {
        Session<Hero> ann = join("ann");
        ann.bind(this::copyIn, this::copyOut);
        assertThatThrownBy(() -> ann.update(hero -> {
                    inventory.add("here");
                    return hero.with("there");
                }))
                .hasMessageContaining("both in the game and in the profile");
        fails(
                a.engine.trade(List.of(ann, join("bob")), trade -> {
                    inventory.add("unpaid");
                    trade.refuse("too poor");
                }),
                Reason.REFUSED);
        assertThat(inventory).containsExactly("map");
    }

    @Test
    void aBindingThatFailsCostsOnlyItselfAndAListenerComesBeforeTheLastCopy() {
        Session<Hero> ann = join("ann");
        ann.bind(this::copyIn, this::copyOut);
        ann.onChange((before, after) -> {
            if (after.coins > before.coins) {
                inventory.add("reward");
            }
        });
        ann.update(hero -> new Hero(5, hero.items));
        ann.bind(hero -> null, hero -> {});

        assertThat(settled(ann.release()).status()).isEqualTo(Ticket.Status.UNKNOWN);
        assertThat(saved("ann").items).containsExactly("map", "reward");
    }

    @Test
    void aHandlerSeesWhatThePlayerHasPickedUp() {
        Profiles<Hero> heroes = a.engine.profiles(ProfileType.builder("heroes", Hero.class, new Hero(0, List.of()))
                .onMessage(
                        "sell",
                        Integer.class,
                        (hero, slot) -> new Hero(hero.items.get(slot).length(), List.of()))
                .build());
        Session<Hero> ann = done(heroes.open("ann").opened());
        ann.bind(this::copyIn, this::copyOut);
        pass(100);
        inventory.add("sword");
        ann.profile().send(Message.of("sell", 0));
        pass(500);
        assertThat(ann.data()).isEqualTo(new Hero(5, List.of()));
    }
}
