package dev.savetick.internal.simulator.promises;

import static dev.savetick.internal.simulator.promises.Stage.json;

import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.outcome.Reason;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Records that do more than hold their components, and trades whose new parts could not be saved. */
final class RecordQuirks {
    static final List<Consumer<Stage>> SCENES = List.of(
            RecordQuirks::copyInConstructor,
            RecordQuirks::computeInAccessor,
            RecordQuirks::tradeUnsavable,
            RecordQuirks::holdMutableParts);

    record Copying(List<String> names) {
        Copying {
            names = new ArrayList<>(names);
        }
    }

    record Computing(String name) {
        @Override
        public String name() {
            return name.isEmpty() ? name.substring(1) : name.strip();
        }
    }

    record Stall(
            List<BigInteger> bids,
            SortedMap<String, BigInteger> prices,
            Optional<String> sign,
            Map<Locale, Long> guests) {}

    /** Stored as the text of what it holds. */
    record Box(Object content) {}

    record Boxed(Box box) {}

    private RecordQuirks() {}

    /** Its list is the game's to change, though the engine handed it one that is not. */
    private static void copyInConstructor(Stage stage) {
        Session<Copying> session = stage.open(ProfileType.builder(Stage.STORE, Copying.class, new Copying(List.of()))
                .build());
        session.update(old -> new Copying(List.of("al")));
        stage.await(session.save());
        session.data().names().add("bo");
        stage.requireLeft(session, "{'names':['al','bo']}");
    }

    private static void computeInAccessor(Stage stage) {
        Session<Computing> session = stage.open(ProfileType.builder(Stage.STORE, Computing.class, new Computing("new"))
                .build());
        session.update(old -> new Computing(" al "));
        stage.await(session.save());
        session.update(old -> new Computing(""));
        stage.requireFailure(Reason.UNSAVABLE, "the accessor name()", session.save());
        stage.requireStored(Stage.KEY, json("{'name':'al'}"));
    }

    /** Once made, such a trade would keep both players from ever being saved. */
    private static void tradeUnsavable(Stage stage) {
        Stall empty = new Stall(List.of(), Collections.emptySortedMap(), Optional.of("open"), Map.of());
        ProfileType<Stall> type = ProfileType.builder(Stage.STORE, Stall.class, empty)
                .serializer(
                        Locale.class,
                        Serializer.of(it -> Json.of(it.getLanguage()), text -> Locale.forLanguageTag(text.asText())))
                .build();
        List<Session<Stall>> both = List.of(stage.open(type), stage.open(type, "bob"));
        both.forEach(session -> stage.await(session.save()));
        Function<Stall, Ticket<Void>> trading = stall ->
                stage.server(type).engine().trade(both, trade -> both.forEach(it -> trade.update(it, old -> stall)));
        BigInteger huge = BigInteger.TEN.pow(1001);
        Map<Locale, Long> twins = Map.of(Locale.FRENCH, 1L, Locale.FRANCE, 2L);
        stage.requireFailure(
                Reason.UNSAVABLE,
                "/bids/0",
                trading.apply(new Stall(List.of(huge), empty.prices, empty.sign, Map.of())));
        stage.requireFailure(
                Reason.UNSAVABLE,
                "/prices/ore",
                trading.apply(new Stall(List.of(), new TreeMap<>(Map.of("ore", huge)), empty.sign, Map.of())));
        stage.requireFailure(
                Reason.UNSAVABLE, "/guests", trading.apply(new Stall(List.of(), empty.prices, empty.sign, twins)));
        stage.await(trading.apply(new Stall(List.of(), empty.prices, Optional.empty(), Map.of(Locale.FRENCH, 1L))));
        both.forEach(session -> stage.requireLeft(session, "{'bids':[],'prices':{},'sign':null,'guests':{'fr':1}}"));
    }

    /** Whatever wraps a mutable part, a change after the update must not reach the profile. */
    private static void holdMutableParts(Stage stage) {
        Serializer<Box> boxes = Serializer.of(box -> Json.of(box.content.toString()), text -> new Box(text.asText()));
        Session<Boxed> session = stage.open(ProfileType.builder(Stage.STORE, Boxed.class, new Boxed(new Box("")))
                .serializer(Box.class, boxes)
                .build());
        List<Function<StringBuilder, Object>> wrappings =
                List.of(it -> Map.of("key", it), io.vavr.collection.List::of, it -> List.of("text", it));
        for (Function<StringBuilder, Object> wrapping : wrappings) {
            StringBuilder part = new StringBuilder("given");
            Box box = new Box(wrapping.apply(part));
            Json given = Json.object().set("/box", boxes.write(box));
            session.update(old -> new Boxed(box));
            part.append(" too late");
            stage.await(session.save());
            stage.requireStored(Stage.KEY, given);
        }
    }
}
