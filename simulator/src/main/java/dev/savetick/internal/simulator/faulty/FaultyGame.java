package dev.savetick.internal.simulator.faulty;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Jobs;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prelude in which the game makes mistakes with one profile, the culprit, while two bystanders play and trade with it.
 * They must lose nothing and stay on time, and the culprit must keep its newest valid value.
 */
public final class FaultyGame implements Prelude {
    private static final String CULPRIT = "culprit";
    private static final List<String> KEYS = List.of(CULPRIT, "ann", "bob");
    private static final String TOO_LATE = "added too late";

    /** What the store's faults, and other opens, can do to anybody. */
    private static final Set<Reason> FAULTS =
            EnumSet.of(Reason.STORE_ERROR, Reason.CLOSED, Reason.LOCK_LOST, Reason.TRADE_LOST, Reason.NOT_OPEN);

    private final World world;
    private final List<Theme> themes;
    private final Supplier<TraderTypes> types = io.vavr.Lazy.of(TraderTypes::new);
    private final List<Stay> stays = new ArrayList<>();
    private final Map<String, Trader> stored = new HashMap<>();
    private final Probe timed;
    private final Probe fellBack;
    private final Probe movedOver;
    private Workload.@Nullable Hold nextHold;
    private long heldUntil;
    private long lastTradeAt;
    private boolean anyLockLost;
    private final Set<Server> mirrorFailedOn = new HashSet<>();
    private boolean heardOfCallback;
    private boolean repeating;
    private @Nullable Move toRepeat;
    private int names;

    public FaultyGame(World world) {
        this.world = world;
        timed = world.probe("bystander timed beside a slow callback");
        fellBack = world.probe("culprit left with an invalid value");
        movedOver = world.probe("first join after a purchase");
        Action join = Calls.onServer(world, "faulty-join", 2, this::join);

        themes = List.of(new Theme(
                40,
                60,
                List.of(
                        join,
                        onStay("faulty-play", 4, -1, this::play),
                        onStay("faulty-trade", 3, -1, this::trade),
                        onStay("faulty-leave", 1, -1, (stay, move) -> leave(stay)),
                        onStay("faulty-value", 3, 0, this::spoil),
                        onStay("faulty-call", 2, 0, this::misuse),
                        onStay("faulty-message", 1, 0, this::sendBadMessage),
                        Calls.onServer(world, "faulty-slow", 1, (server, move) -> {
                            toRepeat = move;
                            slowDown(move);
                        }),
                        Calls.onServer(world, "faulty-shop", 1, this::sellToVeteran)),
                join.name(),
                ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public Workload.@Nullable Hold holds(Order order) {
        Workload.Hold hold = nextHold;
        if (hold == null
                || !(order.job() instanceof SessionJob job)
                || !job.terms().id().key().equals(CULPRIT)
                || !(job instanceof SessionJob.LoadBody
                        || job instanceof SessionJob.EncodeBody
                        || job instanceof SessionJob.FetchMessages)
                // A trade's save waits for all its members.
                || (job instanceof SessionJob.EncodeBody encode
                        && encode.snapshot().trade() != null)) {
            return null;
        }
        nextHold = null;
        heldUntil = Math.max(heldUntil, world.now() + hold.millis());
        stays.stream()
                .filter(it -> it.session.key().equals(CULPRIT) && !hold.returns())
                .forEach(it -> it.hung = true);
        return hold;
    }

    @Override
    public void landed(Landed write) {
        for (Landed.HeaderChange change : stays.isEmpty() ? List.<Landed.HeaderChange>of() : write.headers()) {
            if (change.id().store().equals(TraderTypes.STORE)) {
                anyLockLost |= change.startsEpoch() && change.before().holder() != null;
                if (change.isCommit()) {
                    review(
                            change.id().key(),
                            StoredVersion.current(world.database().inspect(), change.id(), change.after())
                                    .json(),
                            Jobs.commits(write.orders().get(0).job()) ? write.writer() : null);
                }
            }
        }
    }

    @Override
    public void event(Server server, Event event) {
        if (event.kind() == Event.Kind.SAVED
                && mirrorFailedOn.contains(server)
                && event.session().orElseThrow().key().equals(CULPRIT)) {
            require(heardOfCallback, () -> "The host has not heard that a mirror failed, but only " + event);
        }
        if (event.kind() == Event.Kind.CALLBACK_FAILED
                && stays.stream().anyMatch(it -> event.session().equals(Optional.of(it.session)))) {
            heardOfCallback = true;
            require(event.session().orElseThrow().key().equals(CULPRIT), () -> "A bystander got " + event);
        }
        if (!stays.isEmpty() && event.kind() == Event.Kind.SAVE_FAILED) {
            stays.stream()
                    .filter(it -> event.session().equals(Optional.of(it.session)))
                    .forEach(it -> {
                        it.silentSince = world.now();
                        require(
                                it.session.key().equals(CULPRIT)
                                        || isFault(event.reason().orElseThrow()),
                                () -> "A bystander got " + event);
                    });
        }
    }

    @Override
    public void afterTick(Server server) {
        Move slow = toRepeat;
        // A prelude has no quiet moment in which a save could be timed, so its last slow callback comes again in the
        // first one.
        if (slow != null && !repeating && world.now() > world.calm().from() && !server.hasBegunToClose()) {
            repeating = true;
            join(server, slow);
            world.after(2 * saveMillis(), () -> {
                toRepeat = null;
                slowDown(slow);
                world.after(saveMillis(), () -> repeating = false);
            });
        }
        for (Stay stay : stays) {
            if (stay.server == server && stay.isPlaying()) {
                stay.silentSince =
                        stay.session.data().isValid() ? Moment.NEVER : Math.min(stay.silentSince, world.now());
                long since = Math.max(
                        Math.max(stay.silentSince, heldUntil), world.calm().from());
                require(
                        server.mayLag()
                                || world.now() - since <= world.setup().tuning().autosaveMillis() + 3 * saveMillis(),
                        () -> "The host has not heard for long that " + stay.session + " is unsaved");
            }
        }
    }

    @Override
    public boolean windDown() {
        if (toRepeat != null || repeating) {
            return false;
        }
        nextHold = null;
        stays.forEach(this::leave);
        return true;
    }

    private Action onStay(String name, int weight, int key, BiConsumer<Stay, Move> action) {
        return Action.basic(
                name,
                weight,
                move -> playing(KEYS.get(key >= 0 ? key : move.amount() % KEYS.size()))
                        .findFirst()
                        .ifPresent(stay -> action.accept(stay, move)));
    }

    private Stream<Stay> playing(String key) {
        return stays.stream().filter(it -> it.isPlaying() && it.session.key().equals(key));
    }

    /** Brings all who are not on that server to it. */
    private void join(Server server, Move move) {
        for (String key : KEYS) {
            if (stays.stream()
                    .anyMatch(it -> it.server == server
                            && it.session.key().equals(key)
                            && it.session.endReason().isEmpty())) {
                continue;
            }
            Stay stay = new Stay(server, server.profiles(types.get().game).open(key));
            stays.add(stay);
            stay.session.onEnd(reason -> leave(stay));
            server.watch("the open of " + key, stay.session.opened(), opened -> {
                Reason reason = opened.failure().map(SavetickException::reason).orElse(null);
                require(
                        reason == null
                                || isFault(reason)
                                || EnumSet.of(Reason.TIMED_OUT, Reason.SUPERSEDED, Reason.HANDED_OVER, Reason.CANCELLED)
                                        .contains(reason),
                        () -> "The open of " + key + " is " + opened);
            });
        }
    }

    private void update(Stay stay, UnaryOperator<Trader> change) {
        Trader value = stay.session.update(old -> change.apply(old).played());
        stay.validPlays = value.isValid() ? value.plays() : stay.validPlays;
    }

    private void play(Stay stay, Move move) {
        update(stay, value -> value.plus(1));
        long askedAt = world.now();
        boolean alone = stay.server.unfinished().stream().noneMatch(what -> what.startsWith("a faulty trade"));
        Trader value = stay.session.data();
        stay.server.watch("the save of " + stay.session.key(), stay.session.save(), done -> {
            requireKept(stay, done, value.plays());
            if (!stay.session.key().equals(CULPRIT)
                    && alone
                    && askedAt > world.calm().from()
                    && !stay.server.mayLag()
                    && !stay.server.hasBegunToClose()) {
                timed.hitIf(askedAt < heldUntil);
                require(
                        world.now() - askedAt <= saveMillis()
                                || stay.server.unfinished().stream().anyMatch(what -> what.startsWith("a faulty trade"))
                                || lastTradeAt >= askedAt,
                        () -> "A bystander's save took " + (world.now() - askedAt) + " ms");
            }
        });
    }

    /** Often more than the payer has. */
    private void trade(Stay payer, Move move) {
        stays.stream()
                .filter(it -> it != payer && it.server == payer.server && it.isPlaying())
                .skip(move.player() % 2)
                .findFirst()
                .ifPresent(payee -> {
                    Trader before = payee.session.data();
                    long price = move.amount() * 2L;
                    boolean sound = payer.session.data().plus(-price).isValid()
                            && before.plus(price).isValid();
                    Ticket<Void> ticket = payer.server.engine().trade(List.of(payer.session, payee.session), trade -> {
                        trade.update(payer.session, value -> value.plus(-price));
                        trade.update(payee.session, value -> value.plus(price));
                    });
                    boolean refused = ticket.status() == Ticket.Status.FAILED;
                    require(
                            (sound || refused)
                                    && (!refused || payee.session.data().equals(before)),
                            () -> "A trade that could not be saved is " + ticket);
                    if (!refused) {
                        payer.server.watch("a faulty trade", ticket, done -> {
                            lastTradeAt = world.now();
                            require(
                                    done.failure()
                                            .map(it -> isFault(it.reason()))
                                            .orElse(true),
                                    () -> "A sound trade is " + done);
                        });
                    }
                });
    }

    private void spoil(Stay culprit, Move move) {
        List<String> held = new ArrayList<>(List.of(move.amount() % 2 == 0 ? "stick" : TraderTypes.UNRANKED));
        update(culprit, value -> switch (move.amount() % 5) {
            case 0 -> value.plus(-1 - Math.abs(value.coins()));
            case 1 -> value.cursed(true);
            case 2 -> value.holding(held);
            default -> value.plus(Math.max(0, -value.coins())).cursed(false);
        });
        held.add(TOO_LATE);
    }

    private void misuse(Stay culprit, Move move) {
        Session<Trader> session = culprit.session;
        Trader before = session.data();
        switch (move.amount() % 5) {
            case 0 -> session.onChange((old, value) -> TraderTypes.unless(true, value));
            case 1 -> session.beforeRelease(value -> TraderTypes.unless(true, value));
            case 2 ->
                culprit.server.watch(
                        "an unaffordable gift",
                        session.gift(
                                culprit.server.profiles(types.get().game).key(KEYS.get(1)),
                                Message.of("coins", 1L),
                                value -> value.plus(-1 - Math.abs(value.coins()))),
                        done -> require(
                                done.status() == Ticket.Status.FAILED, () -> "A gift that overdraws is " + done));
            default -> {
                try {
                    session.update(value ->
                            TraderTypes.unless(move.amount() % 5 == 3, value.holding(List.of(TraderTypes.FORBIDDEN))));
                    require(false, () -> "A bad update was accepted");
                } catch (SavetickException | TraderTypes.Bug refused) {
                    require(session.data().equals(before), () -> "A refused update changed " + session);
                }
            }
        }
    }

    /** To anybody: none of these may take effect, or hold up the recipient. */
    private void sendBadMessage(Stay sender, Move move) {
        Message message = Message.of(List.of("curse", "bug", "coins").get(move.amount() % 3), -1_000_000L);
        sender.server.watch(
                "a bad message",
                sender.server
                        .profiles(types.get().game)
                        .key(KEYS.get(move.player() % KEYS.size()))
                        .send(message),
                done -> {});
    }

    private void slowDown(Move move) {
        nextHold =
                new Workload.Hold("The culprit's callback", world.setup().spanMillis(move) / 2, move.amount() % 3 > 0);
        // Saves that are asked for together share a batch.
        KEYS.forEach(key -> playing(key).findFirst().ifPresent(stay -> play(stay, move)));
    }

    private void sellToVeteran(Server server, Move move) {
        String key = TraderTypes.VETERAN + ++names;
        Calls.onDone(
                server,
                "a sale",
                server.profiles(types.get().shop).key(key).purchase("receipt", Message.of("coins", 7L)),
                granted -> Calls.onDone(
                        server,
                        "a veteran's join",
                        server.profiles(types.get().game).open(key).opened(),
                        session -> {
                            movedOver.hit();
                            require(
                                    session.data().coins() == Trader.NEW.coins() + TraderTypes.OLD_COINS + 7,
                                    () -> key + " joined with " + session.data());
                            server.watch("a veteran's release", session.release(), released -> {});
                        }));
    }

    private void leave(Stay stay) {
        if (!stay.leaving && stay.server.isAlive()) {
            stay.leaving = true;
            stay.server.watch("the release of " + stay.session.key(), stay.session.release(), done -> {
                fellBack.hitIf(done.failure()
                        .filter(it -> it.reason() == Reason.UNSAVABLE)
                        .isPresent());
                requireKept(stay, done, stay.validPlays);
                require(
                        done.status() != Ticket.Status.FAILED
                                || isFault(done.failure().orElseThrow().reason())
                                || stay.hung
                                || storedPlays(stay) >= stay.validPlays,
                        () -> stay.session + " lost valid changes");
            });
        }
    }

    private void requireKept(Stay stay, Ticket<Void> done, long plays) {
        Reason reason = done.failure().map(SavetickException::reason).orElse(null);
        boolean blamed = reason == Reason.UNSAVABLE && stay.session.key().equals(CULPRIT);
        require(
                reason == null ? storedPlays(stay) >= plays : blamed || isFault(reason),
                () -> "A save of " + stay.session + " is " + done + ", and the store has " + stored);
    }

    private long storedPlays(Stay stay) {
        return stored.getOrDefault(stay.session.key(), Trader.NEW).plays();
    }

    /** A trade is only lost with a lock. */
    private boolean isFault(Reason reason) {
        return FAULTS.contains(reason) && (reason != Reason.TRADE_LOST || anyLockLost);
    }

    private void review(String key, Json json, @Nullable Server writer) {
        Trader value = new Trader(
                json.get("/plays").orElseThrow().asLong(),
                json.get("/coins").orElseThrow().asLong(),
                List.of(),
                Trader.NEW.charm());
        require(
                value.isValid()
                        && !json.toString().contains(TOO_LATE)
                        && !json.toString().contains(TraderTypes.FORBIDDEN)
                        && value.plays() >= stored.getOrDefault(key, Trader.NEW).plays(),
                () -> key + " was stored as " + json);
        if (writer != null && json.toString().contains(TraderTypes.UNRANKED)) {
            mirrorFailedOn.add(writer);
        }
        stored.put(key, value);
    }

    private long saveMillis() {
        return 9L * world.setup().tickMillis() + 100;
    }

    private void require(boolean holds, Supplier<String> otherwise) {
        world.require(holds, Invariant.BYSTANDERS_ARE_UNHARMED, () -> otherwise.get() + ".");
    }
}
