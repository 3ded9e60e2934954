package dev.savetick.internal.drill.game;

import dev.savetick.Grant;
import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.Ticket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** One server's players: they join, leave, save, trade, give, write and buy, on keys that all servers compete for. */
public final class Workload {
    /** The kind of a change that nobody asks to save. */
    public static final String UNSAVED = "unsaved";

    /** The most actions that wait for their tickets at one time. */
    public static final int MAX_PENDING = 64;

    private static final String PURCHASE = "purchase";
    private static final String MESSAGE = "message";
    private static final int ACTIONS_PER_TICK = 2;
    private static final int MAX_SESSIONS = 8;
    private static final long SHARED_ID_MILLIS = 150;
    private static final int SHARED_IDS = 30;

    private record Pending(String id, Ticket<?> ticket) {}

    private final Savetick engine;
    private final Profiles<Player> players;
    private final int playerCount;
    private final String server;
    private final RandomGenerator random;
    private final Consumer<String> drill;
    private final Map<String, Session<Player>> sessions = new HashMap<>();
    private final List<Pending> pending = new ArrayList<>();
    private long actions;

    Workload(Savetick engine, int playerCount, String server, RandomGenerator random, Consumer<String> drill) {
        this.engine = engine;
        this.players = Player.store(engine);
        this.playerCount = playerCount;
        this.server = server;
        this.random = random;
        this.drill = drill;
    }

    /** Whether the action is done only once a session has saved. */
    public static boolean needsSave(String id) {
        return !id.startsWith(PURCHASE) && !id.startsWith(MESSAGE);
    }

    void play() {
        sessions.values().removeIf(session -> session.endReason().isPresent());
        if (sessions.size() < MAX_SESSIONS && random.nextInt(2 + 2 * sessions.size()) == 0) {
            sessions.computeIfAbsent(anyKey(), this::join);
        }
        for (int i = 0; i < ACTIONS_PER_TICK && pending.size() < MAX_PENDING; i++) {
            act();
        }
    }

    /** Changes every player who is online. */
    void changeWithoutSaving() {
        for (Session<Player> session : players.sessions()) {
            String id = freshId(UNSAVED);
            drill.accept(Word.TRY + " " + id + " " + session.key());
            session.update(marking(session, id));
        }
    }

    void reportOutcomes() {
        pending.removeIf(this::report);
    }

    private Session<Player> join(String key) {
        IfLocked choice = random.nextInt(20) == 0 ? IfLocked.STEAL : IfLocked.HAND_OVER;
        return players.key(key).open(OpenOptions.defaults().ifLocked(choice));
    }

    private void act() {
        List<Session<Player>> online = new ArrayList<>(players.sessions());
        Collections.shuffle(online, new Random(random.nextLong()));
        int roll = random.nextInt(100);
        if (roll < 10) {
            shared(PURCHASE, (profile, id) -> profile.purchase(id, Player.mark(id)));
        } else if (roll < 20) {
            shared(MESSAGE, (profile, id) -> profile.send(Player.mark(id).withId(id)));
        } else if (roll < 50 && online.size() >= 2) {
            trade(online.subList(0, Math.min(online.size(), random.nextInt(2, 4))));
        } else if (roll < 65 && !online.isEmpty()) {
            gift(online.get(0), anyKey());
        } else if (roll < 98 && !online.isEmpty()) {
            change("save", online.get(0), Session::save);
        } else if (!online.isEmpty()) {
            change("release", online.get(0), Session::release);
        }
    }

    /** The id comes from the clock, so for some seconds every server may repeat it, as a shop that retries does. */
    private void shared(String kind, BiFunction<Profile<Player>, String, Ticket<?>> send) {
        long number = System.currentTimeMillis() / SHARED_ID_MILLIS - random.nextInt(SHARED_IDS);
        String key = Long.toString(number % playerCount);
        String id = kind + "-" + Long.toString(number, Character.MAX_RADIX);
        start(id, List.of(key), () -> send.apply(players.key(key), id));
    }

    private void trade(List<Session<Player>> traders) {
        String id = freshId("trade");
        start(
                id,
                traders.stream().map(Session::key).toList(),
                () -> engine.trade(
                        traders, trade -> traders.forEach(trader -> trade.update(trader, marking(trader, id)))));
    }

    private void gift(Session<Player> giver, String recipient) {
        if (!recipient.equals(giver.key())) {
            String id = freshId("gift");
            start(
                    id,
                    List.of(giver.key(), recipient),
                    () -> giver.gift(players.key(recipient), Player.mark(id), marking(giver, id)));
        }
    }

    private void change(String kind, Session<Player> session, Function<Session<Player>, Ticket<?>> makeDurable) {
        String id = freshId(kind);
        start(id, List.of(session.key()), () -> {
            session.update(marking(session, id));
            return makeDurable.apply(session);
        });
    }

    private UnaryOperator<Player> marking(Session<Player> session, String id) {
        return player -> (Player.isLarge(session.key()) ? player.restocked(random) : player).marked(id);
    }

    private void start(String id, List<String> keys, Supplier<Ticket<?>> action) {
        drill.accept(Word.TRY + " " + id + " " + String.join(" ", keys));
        pending.add(new Pending(id, action.get()));
    }

    private boolean report(Pending action) {
        Ticket.Status status = action.ticket().status();
        if (status == Ticket.Status.DONE) {
            drill.accept((action.ticket().value() == Grant.GRANTED ? Word.GRANTED : Word.DONE) + " " + action.id());
        } else if (status == Ticket.Status.FAILED) {
            drill.accept(Word.FAILED + " " + action.id());
        }
        return status != Ticket.Status.PENDING;
    }

    private String freshId(String kind) {
        return kind + "-" + server + "." + ++actions;
    }

    private String anyKey() {
        return Integer.toString(random.nextInt(playerCount));
    }
}
