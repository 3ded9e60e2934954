package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.savetick.Event;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.simulator.world.TickLog;
import dev.savetick.outcome.Reason;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What becomes of the copies of a mutable profile, and of the fields that are not stored. */
final class ClassCopies {
    static final List<Consumer<Stage>> SCENES = List.of(
            ClassCopies::removeLookalikes,
            ClassCopies::changeOutdatedCopy,
            ClassCopies::changeKeptPart,
            ClassCopies::overdrawInPlace,
            ClassCopies::followLinks,
            ClassCopies::holdOnToProfile,
            ClassCopies::honourNames,
            ClassCopies::holdMutableValue,
            ClassCopies::tradeItem,
            ClassCopies::storeSubclass,
            ClassCopies::changeAfterRelease);

    private static final ProfileType<Knight> KNIGHTS = Knight.type();

    static final class Farm {
        List<Cow> cows = new ArrayList<>();
        transient Map<String, Cow> byName = new HashMap<>();
        transient List<Cow> hungry = new ArrayList<>();
        transient @Nullable Cow[] stalls = new Cow[1];
        transient @Nullable Milker milker;
    }

    static final class Cow {
        final transient Farm farm;
        long milk;

        Cow(Farm farm) {
            this.farm = farm;
        }
    }

    static final class Milker {
        final Farm farm;

        Milker(Farm farm) {
            this.farm = farm;
        }
    }

    static final class Named {
        @JsonProperty("gold")
        @JsonAlias("money")
        long coins;

        @JsonIgnore
        long cache;

        final Badge badge = new Badge("none", 0, List.of());
    }

    static final class Badge {
        final String title;

        @JsonIgnore
        final long shown;

        @JsonIgnore
        final List<String> viewers;

        @JsonCreator
        Badge(
                @JsonProperty("title") String title,
                @JsonProperty("shown") long shown,
                @JsonProperty("viewers") List<String> viewers) {
            this.title = Objects.requireNonNull(title, "a badge has a title");
            this.shown = shown;
            this.viewers = viewers;
        }
    }

    /** Its fields are final, so only what they hold can tell that it may change. */
    static final class Scroll {
        final Optional<List<String>> lines;

        Scroll(List<String> lines) {
            this.lines = Optional.of(lines);
        }
    }

    record Library(Scroll scroll) {}

    static class Shelf {
        Knight.Thing thing = new Knight.Thing();
    }

    private ClassCopies() {}

    /** If an item from another copy removed nothing, a trade would double it. */
    private static void removeLookalikes(Stage stage) {
        Session<Knight> session = stage.open(KNIGHTS);
        Stage.change(
                session,
                knight -> LongStream.rangeClosed(1, 3).forEach(id -> {
                    knight.bag.add(Knight.Item.of(id));
                    knight.spares.add(Knight.Item.of(id));
                }));
        List<Knight.Item> picked = session.data().bag;
        Stage.change(
                session,
                knight -> Stream.of(knight.bag, knight.spares)
                        .forEach(items -> stage.require(
                                items.remove(picked.get(0))
                                        && items.removeAll(picked.subList(2, 3))
                                        && !items.remove(Knight.Item.of(4)),
                                () -> "An item was not removed by its content")));
        stage.await(session.release());
        Json left = json("[{'id':2,'wear':0}]");
        stage.requireStored(Stage.KEY, json(Knight.START).set("/bag", left).set("/spares", left));
    }

    private static void changeOutdatedCopy(Stage stage) {
        Session<Knight> session = stage.open(KNIGHTS);
        Knight kept = session.data();
        Stage.change(session, knight -> knight.coins = 1);
        kept.coins = 99;
        stage.requireFailure(Reason.UNSAVABLE, "had changed in another way", session.save());
        stage.requireEvent(Event.Kind.SAVE_FAILED, "had changed in another way");
        requireCoins(stage, session, 1);
    }

    /** Of an old copy the game keeps only a list. A change to that must be reported too. */
    private static void changeKeptPart(Stage stage) {
        Session<Knight> session = stage.open(KNIGHTS);
        List<List<Knight.Item>> bags = new ArrayList<>();
        for (int round = 0; round < 12; round++) {
            bags.add(session.data().bag);
            Stage.change(session, knight -> knight.coins++);
        }
        stage.await(session.save());
        try {
            bags.get(1).add(Knight.Item.of(1));
            stage.requireFailure(Reason.UNSAVABLE, "had changed in another way", session.save());
        } finally {
            // The engine watches it only while the game holds it.
            Reference.reachabilityFence(bags);
        }
        requireCoins(stage, session, 12);
    }

    private static void changeAfterRelease(Stage stage) {
        Session<Knight> session = stage.open(KNIGHTS);
        Stage.change(session, knight -> knight.coins = 1);
        Knight kept = session.data();
        Ticket<Void> release = session.release();
        kept.coins = 99;
        TickLog log = stage.server(KNIGHTS).log();
        stage.within(
                "a warning about a late change",
                1000,
                () -> log.lines().toString().contains("because the session has ended"));
        stage.await(release);
        requireCoins(stage, session, 1);
    }

    private static void overdrawInPlace(Stage stage) {
        Session<Knight> session = stage.open(KNIGHTS);
        Stage.change(session, knight -> knight.coins = 3);
        session.data().coins = -1;
        stage.requireFailure(Reason.UNSAVABLE, "overdrawn", session.save());
        stage.requireEqual("After a refused change in place, the balance", session.data().coins, 3L);
        requireCoins(stage, session, 3);
    }

    private static void followLinks(Stage stage) {
        ProfileType<Farm> type = Stage.plain(Farm.class, new Farm()).build();
        Session<Farm> session = stage.open(type);
        Stage.change(session, farm -> {
            Cow cow = new Cow(farm);
            farm.cows.add(cow);
            farm.byName.put("Bess", cow);
            farm.hungry.add(cow);
            farm.stalls[0] = cow;
        });
        Stage.change(session, farm -> Objects.requireNonNull(farm.byName.get("Bess")).milk += 1);
        Stage.change(session, farm -> farm.hungry.get(0).milk += 10);
        Stage.change(session, farm -> Objects.requireNonNull(farm.stalls[0]).milk += 100);
        session.edit(Edit.add("/cows/0/milk", 1000));
        stage.requireLeft(session, "{'cows':[{'milk':1111}]}");

        Session<Farm> later = stage.open(type);
        Stage.change(later, farm -> farm.cows.get(0).farm.cows.add(new Cow(farm)));
        stage.requireLeft(later, "{'cows':[{'milk':1111},{'milk':0}]}");
    }

    private static void holdOnToProfile(Stage stage) {
        Session<Farm> session = stage.open(Stage.plain(Farm.class, new Farm()).build());
        Stage.change(session, farm -> farm.cows.add(new Cow(farm)));
        stage.requireRefused(
                "Farm.milker is not stored",
                () -> Stage.change(session, farm -> {
                    farm.milker = new Milker(farm);
                    farm.milker.farm.cows.clear();
                }));
        stage.requireLeft(session, "{'cows':[{'milk':0}]}");
    }

    private static void honourNames(Stage stage) {
        ProfileType<Named> type = Stage.plain(Named.class, new Named()).build();
        String name = stage.anyOf(List.of("gold", "money", "coins"));
        stage.store(Stage.KEY, json("{'" + name + "':4,'cache':9,'badge':{'title':'hero'}}"));
        Session<Named> session = stage.open(type);
        Named loaded = session.data();
        stage.requireEqual(
                "What is ignored",
                List.of(loaded.cache, loaded.badge.shown, loaded.badge.viewers),
                List.of(0L, 0L, List.of()));
        Stage.change(session, named -> named.coins++);
        stage.requireLeft(session, "{'gold':5,'badge':{'title':'hero'}}");

        stage.store("both", json("{'gold':1,'money':2}"));
        stage.requireEqual(
                "Under two names, the balance", stage.open(type, "both").data().coins, 1L);
        stage.requireEvent(Event.Kind.TYPE_DIFFERS, "its other name");
        stage.store("untitled", json("{'badge':{'title':null}}"));
        stage.requireFailure(
                Reason.INVALID,
                "a badge has a title",
                stage.profile(type, "untitled").open().opened());
    }

    /** A record does not look mutable, but what its serialiser loads may be. */
    private static void holdMutableValue(Stage stage) {
        Serializer<Scroll> scrolls = Serializer.of(
                scroll -> Json.array(
                        scroll.lines.orElseThrow().stream().map(Json::of).toList()),
                lines -> new Scroll(new ArrayList<>(
                        lines.elements().stream().map(Json::asText).toList())));
        Session<Library> session =
                stage.open(ProfileType.builder(Stage.STORE, Library.class, new Library(new Scroll(List.of())))
                        .serializer(Scroll.class, scrolls)
                        .build());
        List<String> lines = new ArrayList<>(List.of("given"));
        session.update(old -> new Library(new Scroll(lines)));
        lines.add("too late");
        session.data().scroll.lines.orElseThrow().add("in place");
        stage.requireLeft(session, "{'scroll':['given','in place']}");
    }

    private static void tradeItem(Stage stage) {
        Session<Knight> giver = stage.open(KNIGHTS);
        Session<Knight> taker = stage.open(KNIGHTS, "bob");
        Stage.change(giver, knight -> knight.bag.add(Knight.Item.of(7)));
        stage.await(giver.save());
        stage.await(taker.save());
        Knight.Item item = giver.data().bag.get(0);
        stage.await(stage.server(KNIGHTS).engine().trade(List.of(giver, taker), trade -> {
            trade.update(giver, knight -> {
                knight.bag.remove(item);
                return knight;
            });
            trade.update(taker, knight -> {
                knight.pet = Optional.of(item);
                knight.titles.add("owner");
                return knight;
            });
        }));
        stage.requireStored(Stage.KEY, json(Knight.START));
        stage.requireStored(
                "bob", json(Knight.START).set("/pet", json("{'id':7,'wear':0}")).set("/titles/-", "owner"));
    }

    private static void storeSubclass(Stage stage) {
        Session<Shelf> session =
                stage.open(Stage.plain(Shelf.class, new Shelf()).build());
        Stage.change(session, shelf -> shelf.thing.id = 1);
        stage.requireRefused(
                "would load as a plain Thing", () -> Stage.change(session, shelf -> shelf.thing = Knight.Item.of(2)));
        stage.requireLeft(session, "{'thing':{'id':1}}");
    }

    private static void requireCoins(Stage stage, Session<Knight> session, long coins) {
        stage.await(session.release());
        stage.requireStored(Stage.KEY, json(Knight.START).set("/coins", coins));
    }
}
