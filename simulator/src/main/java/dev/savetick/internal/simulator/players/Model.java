package dev.savetick.internal.simulator.players;

import dev.savetick.CloseReport;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the players did and were told. It learns from the public API and the stored rows, never from an engine's state. */
final class Model {
    static final String STORE = "players";
    static final String MESSAGE_TYPE = "token";

    static final int MAILBOX_LIMIT = 12;

    final World world;
    final Reasons reasons;
    final Deadlines deadlines;
    final ProfileType<Player> type;
    final List<StoredHistory> players = new ArrayList<>();
    final Set<String> storedMessages = new HashSet<>();

    private final List<GameChange> changes = new ArrayList<>(List.of(new GameChange(Player.NEW, null, null)));
    private final Map<String, SentMessage> sentByToken = new HashMap<>();
    private int names;

    Model(World world) {
        this.world = world;
        reasons = new Reasons(world);
        deadlines = new Deadlines(world);
        type = ProfileType.builder(STORE, Player.class, Player.NEW)
                .serializer(Padding.class, Padding.serializer(world))
                .onMessage(MESSAGE_TYPE, Player.Token.class, Player::receiving)
                .history(
                        world.setup().tuning().keptVersions(),
                        Duration.ofDays(world.setup().tuning().keptVersions() % 2),
                        Duration.ofDays(1),
                        Duration.ofDays(30))
                .mailboxLimit(MAILBOX_LIMIT)
                .build();
        for (int index = 0; index < world.setup().players(); index++) {
            players.add(new StoredHistory(new ProfileId(ProfileId.Space.PROFILE, STORE, "", "p" + index)));
        }
    }

    StoredHistory player(int index) {
        return players.get(index % players.size());
    }

    @Nullable
    StoredHistory player(ProfileId id) {
        boolean ours = id.space() == ProfileId.Space.PROFILE && id.store().equals(STORE);
        return ours ? player(Integer.parseInt(id.key().substring(1))) : null;
    }

    Profile<Player> profile(Server server, StoredHistory player) {
        return server.profiles(type).key(player.key());
    }

    /** Acts on the move's server and player, if that server is up. */
    void onServer(Move move, BiConsumer<Server, StoredHistory> action) {
        Server server = world.machine(move).server();
        if (server != null) {
            action.accept(server, player(move.player()));
        }
    }

    /** Acts on the player's newest session that fits: on the move's server, or failing that, on any. */
    void onVisit(Move move, Predicate<Visit> fits, Consumer<Visit> action) {
        List<Visit> visits = player(move.player()).visits;
        Visit chosen = null;
        for (Visit visit : visits) {
            boolean better = chosen == null
                    || chosen.server.machine() != world.machine(move)
                    || visit.server.machine() == world.machine(move);
            chosen = better && fits.test(visit) ? visit : chosen;
        }
        if (chosen != null) {
            Visit visit = chosen;
            world.onGameThread(() -> action.accept(visit));
        }
    }

    /** Watches a call that needs no lock. {@code own} knows the reasons for a failure that are particular to it. */
    <R> void call(String what, Request request, Ticket<R> ticket, Predicate<Reason> own, Consumer<Ticket<R>> then) {
        deadlines.expect(() -> what, request, Bound.CALL, () -> !ticket.isPending(), () -> false);
        request.server().watch(what, ticket, done -> {
            then.accept(done);
            reasons.requireFounded(what, request, done, own);
            reasons.requireKnown(what, request, done);
        });
    }

    /** Watches a restore, which needs the lock. */
    <R> void errand(String what, Request request, Ticket<R> ticket, Predicate<Reason> own, Consumer<Ticket<R>> then) {
        errand(what, request, ticket, own, () -> false, then);
    }

    /** It never takes a dead server's lock. */
    <R> void purchase(String what, Request request, Ticket<R> ticket, Predicate<Reason> own, Consumer<Ticket<R>> then) {
        errand(
                what,
                request,
                ticket,
                own,
                () -> request.player().holder != null
                        && !request.player().holder.isAlive(),
                then);
    }

    private <R> void errand(
            String what,
            Request request,
            Ticket<R> ticket,
            Predicate<Reason> own,
            BooleanSupplier mayWait,
            Consumer<Ticket<R>> then) {
        StoredHistory player = request.player();
        player.contestedAt = world.now();
        deadlines.expect(
                () -> what,
                request,
                Bound.ERRAND,
                () -> !ticket.isPending(),
                () -> mayWait.getAsBoolean() || player.visits.stream().anyMatch(it -> it.isPlaying() && !it.canSave()));
        request.server().watch(what, ticket, done -> {
            then.accept(done);
            reasons.requireFounded(what, request, done, own);
        });
    }

    /** Watches a ticket that waits for a commit of these sessions. */
    void commit(
            String what,
            List<Visit> visits,
            Bound bound,
            Ticket<Void> ticket,
            Predicate<Reason> own,
            Consumer<Ticket<Void>> then) {
        Request request = visits.get(0).request;
        visits.forEach(visit -> visit.askedToSave = true);
        visits.get(0).waiting.add(ticket);
        deadlines.expect(
                () -> what,
                request,
                bound,
                () -> !ticket.isPending(),
                () -> bound == Bound.GIFT && visits.get(0).spoiled);
        request.server().watch(what, ticket, done -> {
            then.accept(done);
            reasons.requireFounded(
                    what, request, done, own.or(reason -> visits.stream().anyMatch(it -> reasons.befell(reason, it))));
            // A gift first looks for room, which is a call like any other.
            if (bound != Bound.GIFT) {
                reasons.requireRetried(what, request, done);
            }
            // Saves that wait together share a ticket, and the first of them may be stored without the last.
            Reason reason = done.failure().map(SavetickException::reason).orElse(null);
            if (Collections.frequency(visits.get(0).waiting, ticket) < 2
                    || (reason != Reason.UNSAVABLE && reason != Reason.TRADE_LOST)) {
                reasons.requireKnown(what, request, done);
            }
        });
    }

    /** A message that is in the store must soon be in the stored profile, while this session has it. */
    void expectDelivery(Visit visit, SentMessage sent) {
        if (sent.place > 0 && !sent.applied && sent.kind != SentMessage.Kind.UNKNOWN_TYPE) {
            deadlines.expect(
                    sent::toString,
                    visit.request,
                    Bound.SIGNAL,
                    () -> sent.applied
                            || sent.reported
                            || sent.withdrawal != SentMessage.Withdrawal.NONE
                            || sent.outlivedErasure()
                            || !visit.isPlaying()
                            || !visit.canSave(),
                    () -> false);
        }
    }

    Request request(Server server, StoredHistory player) {
        return Request.of(world, server, player);
    }

    /** What the engine's close has said of the player. */
    static Stream<CloseReport.UnsavedProfile> reportOf(Server server, StoredHistory player) {
        return Stream.ofNullable(server.report())
                .flatMap(report -> report.unsaved().stream())
                .filter(it -> it.store().equals(STORE) && it.key().equals(player.key()));
    }

    String freshName(String prefix) {
        return prefix + ++names;
    }

    /** Records a change from inside the function that makes it, and returns the value to hand to the engine. */
    Player did(Visit visit, Player changed) {
        GameChange change = new GameChange(changed.marked(changes.size()), changeOf(changed), visit);
        change.ruledOutBy = visit.session.isThrowAway() ? "a throw-away profile" : null;
        changes.add(change);
        return change.value;
    }

    GameChange changeOf(Player value) {
        return changes.get((int) value.mark());
    }

    SentMessage post(SentMessage.Kind kind, StoredHistory to, Map<String, Long> goods) {
        SentMessage sent = new SentMessage(kind, to, new Player.Token(freshName("m"), goods));
        to.sentMessages.add(sent);
        sentByToken.put(sent.name(), sent);
        sentByToken.put(sent.replacement().name(), sent);
        return sent;
    }

    SentMessage sentMessage(String tokenName) {
        return Objects.requireNonNull(sentByToken.get(tokenName), tokenName);
    }

    /** Whether the value is the base with some more messages, each applied once. */
    boolean isBasePlusMessages(Player base, Player value) {
        Player expected = base;
        for (int at = base.mail().size(); at < value.mail().size(); at++) {
            String name = value.mail().get(at);
            expected = expected.receiving(
                    new Player.Token(name, sentMessage(name).token.goods()));
        }
        return expected.equals(value);
    }

    void requireMessagesOnce(StoredHistory player, Player value) {
        Set<String> seen = new HashSet<>();
        value.mail()
                .forEach(name -> world.require(
                        seen.add(name) && sentMessage(name).to == player,
                        Invariant.EXACTLY_ONCE,
                        () -> sentMessage(name) + " counts once too often in the profile of " + player.key() + "."));
    }

    /** Holds a ticket to its word: done means stored by now, and failed means never. */
    void told(String what, Ticket<?> ticket, Player value, Invariant invariant) {
        GameChange change = changeOf(value);
        if (ticket.status() == Ticket.Status.DONE) {
            world.require(
                    change.stored && storedMessages.containsAll(value.mail()),
                    invariant,
                    () -> what + " was acknowledged, but " + change + " with mail " + value.mail()
                            + " is not in the store.");
        } else if (ticket.status() == Ticket.Status.FAILED && invariant == Invariant.EXACTLY_ONCE) {
            world.require(
                    !change.stored,
                    invariant,
                    () -> what + " was reported as failed, but " + change + " is in the store.");
            change.ruledOutBy = what + " that was reported as failed";
        }
    }
}
