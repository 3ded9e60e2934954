package dev.savetick.internal.simulator.players;

import dev.savetick.Event;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Statistics;
import dev.savetick.Ticket;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds the events of the game's sessions to what the players did and the store holds, in both directions. */
final class SessionEvents {

    private final Model model;
    private final World world;
    private final IdentityHashMap<Session<?>, Heard> sessions = new IdentityHashMap<>();
    private final List<Heard> open = new ArrayList<>();

    /** Statistics are too costly to read after every tick. */
    private boolean statisticsDue;

    /** What the host has heard of one session. */
    private static final class Heard {
        final Visit visit;
        final Set<Event.Kind> kinds = EnumSet.noneOf(Event.Kind.class);
        final Set<SentMessage> stuck = new HashSet<>();
        /** The changes that are not stored yet, with the time on the machine's clock of the tick that told of each. */
        final Map<GameChange, Long> unstored = new LinkedHashMap<>();

        Player value = Player.NEW;
        int saves;

        Heard(Visit visit) {
            this.visit = visit;
        }

        boolean has(Event.Kind kind) {
            return kinds.contains(kind);
        }
    }

    SessionEvents(Model model) {
        this.model = model;
        world = model.world;
    }

    void joined(Visit visit) {
        sessions.put(visit.session, new Heard(visit));
    }

    void event(Server server, Event event) {
        Heard heard = event.session().map(sessions::get).orElse(null);
        if (heard != null) {
            world.require(
                    isTrue(heard, event),
                    Invariant.EVENTS_ARE_TRUE,
                    () -> server.machine().name() + " had no cause to give " + event + " It had given " + heard.kinds
                            + ".");
            if (heard.kinds.add(event.kind())) {
                String start = event.kind() + " " + Model.STORE + " \"" + heard.visit.player.key() + "\": ";
                world.require(
                        event.toString().startsWith(start) && event.toString().length() > start.length(),
                        Invariant.EVENTS_ARE_TRUE,
                        () -> "An event of " + heard.visit + " reads: " + event);
            }
            followUnstored(heard, event.kind());
        } else if (event.session().isEmpty()) {
            // Only the wording tells which profile an event without a session is about.
            model.players.stream()
                    .filter(player -> event.message().contains(player.name))
                    .forEach(player -> world.require(
                            isTrue(server, player, event),
                            Invariant.EVENTS_ARE_TRUE,
                            () -> server.machine().name() + " had no cause to give " + event));
        }
    }

    /** By the end of a tick the host knows each change and each end. */
    void afterTick(Server server) {
        open.removeIf(heard -> !heard.visit.server.isAlive() || heard.has(Event.Kind.ENDED));
        for (Heard heard : open) {
            if (heard.visit.server == server && !server.mayLag()) {
                require(heard, Objects.equals(heard.value, heard.visit.session.data()), Event.Kind.CHANGED);
                require(heard, heard.visit.session.isOpen(), Event.Kind.ENDED);
            }
        }
        if (statisticsDue && server.isAlive() && !server.mayLag()) {
            requireMeasured(server);
        }
        statisticsDue = false;
    }

    /** The ticket of the open has ended. An engine that is closing refuses at the call, with no tick to give an event. */
    void opened(Visit visit, boolean refusedAtOnce) {
        Heard heard = heardOf(visit);
        requireHeard(heard, visit.loaded, Event.Kind.OPENED);
        Reason refusal = visit.loaded ? null : visit.session.endReason().orElse(null);
        requireHeard(heard, refusal == Reason.DAMAGED, Event.Kind.DAMAGED);
        requireHeard(heard, !visit.loaded && !refusedAtOnce, Event.Kind.REFUSED);
        for (SentMessage sent : visit.epoch == 0 ? List.<SentMessage>of() : visit.player.sentMessages) {
            if (sent.kind == SentMessage.Kind.UNKNOWN_TYPE
                    && sent.confirmedAt < visit.request.at()
                    && !sent.outlivedErasure()) {
                require(heard, heard.stuck.contains(sent), Event.Kind.MESSAGE_STUCK);
            }
        }
    }

    void released(Visit visit, Ticket<Void> ticket) {
        Heard heard = heardOf(visit);
        requireHeard(heard, visit.loaded, Event.Kind.ENDED);
        Reason failure = ticket.failure().map(SavetickException::reason).orElse(null);
        requireHeard(
                heard, failure != null && failure != Reason.CLOSED && failure != Reason.ERASED, Event.Kind.SAVE_FAILED);
        require(
                heard,
                failure != null || visit.discarded || visit.mayThinkItselfSeized() || heard.saves == visit.commits,
                Event.Kind.SAVED);
    }

    private void followUnstored(Heard heard, Event.Kind kind) {
        long now = heard.visit.server.machine().clockMillis();
        if (kind == Event.Kind.CHANGED) {
            heard.unstored.putIfAbsent(model.changeOf(heard.value), now);
            statisticsDue |= heard.unstored.size() == 2;
        } else if (kind == Event.Kind.SAVED) {
            // Behind a pin, a trade or the save of a template, the engine counts a change's age from the last commit.
            heard.unstored.replaceAll(
                    (change, at) -> heard.visit.askedToSave || !heard.visit.tradedWith.isEmpty() ? now : at);
            statisticsDue = true;
        }
    }

    /** The statistics must count every session, and know of every change that a crash would lose. */
    private void requireMeasured(Server server) {
        Statistics statistics = server.engine().statistics();
        int counted = Stream.of(Statistics.State.values())
                .mapToInt(statistics::sessions)
                .sum();
        world.require(
                counted == server.engine().sessions().entries().size(),
                Invariant.HOST_IS_TOLD_THE_TRUTH,
                () -> server.machine().name() + " miscounts its sessions: " + statistics);
        long oldestAt = server.machine().clockMillis()
                - statistics.oldestUnsavedChange().toMillis();
        for (Heard heard : open) {
            if (heard.visit.server == server && heard.visit.isPlaying() && heard.visit.epoch != 0) {
                heard.unstored.keySet().removeIf(change -> change.stored);
                world.require(
                        heard.unstored.values().stream().allMatch(at -> at >= oldestAt),
                        Invariant.HOST_IS_TOLD_THE_TRUTH,
                        () -> heard.visit + " has an older unsaved change than the statistics say: " + statistics);
            }
        }
    }

    private boolean isTrue(Heard heard, Event event) {
        Visit visit = heard.visit;
        boolean opened = heard.has(Event.Kind.OPENED);
        boolean loading = !opened && !heard.has(Event.Kind.REFUSED);
        boolean playing = opened && !heard.has(Event.Kind.ENDED);
        boolean founded =
                event.reason().filter(it -> model.reasons.befell(it, visit)).isPresent();
        boolean ended = founded && event.reason().equals(visit.session.endReason());
        return switch (event.kind()) {
            case OPENED -> {
                heard.value = visit.session.data();
                open.add(heard);
                yield loading
                        && visit.session.opened().status() == Ticket.Status.DONE
                        && (visit.session.isThrowAway()
                                ? founded
                                : event.reason().isEmpty());
            }
            case REFUSED -> loading && ended && visit.session.opened().status() == Ticket.Status.FAILED;
            case CHANGED -> playing && changed(heard, event);
            case SAVED ->
                ++heard.saves <= visit.commits
                        && visit.session
                                .lastSaved()
                                .filter(visit.player.everStored::contains)
                                .isPresent();
            case SAVE_FAILED -> opened && founded;
            case ENDED -> playing && ended && heard.value.equals(visit.session.data());
            case DAMAGED -> visit.player.everDamaged;
            case MESSAGE_STUCK, EDIT_REJECTED -> {
                event.messageId().map(visit.player.messages::get).ifPresent(heard.stuck::add);
                yield isAboutUnfitMessage(visit.player, event);
            }
            default -> false;
        };
    }

    private boolean changed(Heard heard, Event event) {
        Event.Change<Player> change =
                event.change(heard.visit.server.profiles(model.type)).orElseThrow();
        Player before = heard.value;
        heard.value = change.after();

        return change.before().equals(before)
                && !change.after().equals(before)
                && model.isBasePlusMessages(model.changeOf(change.after()).value, change.after());
    }

    /** Purchases and restores open sessions of their own, and a recovery file has none. */
    private boolean isTrue(Server server, StoredHistory player, Event event) {
        return switch (event.kind()) {
            case SAVE_FAILED ->
                player.versionsToRestore.containsKey(server)
                        && (!player.seizedEpochs.isEmpty() || player.hasForgottenLockOf(server));
            case DAMAGED -> player.everDamaged;
            case MESSAGE_STUCK, EDIT_REJECTED -> isAboutUnfitMessage(player, event);
            case RECOVERED ->
                wasLeft(
                        server,
                        player,
                        visit -> model.changeOf(visit.session.data()).stored
                                || visit.discarded
                                || visit.spoiled
                                || visit.circle()
                                        .anyMatch(it -> it.mayThinkItselfSeized() || it.request.outlivedErasure()));
            case NOT_RECOVERED ->
                wasLeft(
                        server,
                        player,
                        visit -> (server.metRefusal() && event.message().contains(" yet. "))
                                || visit.circle()
                                        .anyMatch(it -> it.mayThinkItselfSeized() || it.request.outlivedErasure()));
            default -> event.kind() == Event.Kind.STORE_ERROR;
        };
    }

    private boolean isAboutUnfitMessage(StoredHistory player, Event event) {
        SentMessage sent = event.messageId().map(player.messages::get).orElse(null);
        if (sent == null) {
            return false;
        }
        sent.reported = true;
        return sent.to == player
                && sent.kind
                        == (event.kind() == Event.Kind.MESSAGE_STUCK
                                ? SentMessage.Kind.UNKNOWN_TYPE
                                : SentMessage.Kind.BAD_EDIT);
    }

    /** Whether an earlier engine on the machine left a session that fits in its file, or an errand's. */
    private boolean wasLeft(Server server, StoredHistory player, Predicate<Visit> fits) {
        return server.machine().servers().stream()
                .filter(earlier -> isInFile(earlier, player))
                .anyMatch(earlier -> {
                    Visit visit = player.visitAt(player.epochTakenBy.getOrDefault(earlier, -1L));
                    return visit == null || fits.test(visit);
                });
    }

    private static boolean isInFile(Server server, StoredHistory player) {
        return Model.reportOf(server, player)
                .anyMatch(it -> it.isRecoverable() || it.message().contains("has an earlier value"));
    }

    private Heard heardOf(Visit visit) {
        return Objects.requireNonNull(sessions.get(visit.session));
    }

    private void requireHeard(Heard heard, boolean due, Event.Kind kind) {
        require(heard, !due || heard.has(kind), kind);
    }

    private void require(Heard heard, boolean given, Event.Kind kind) {
        if (!given) {
            world.fail(Invariant.EVENTS_ARE_TRUE, "An event " + kind + " is missing for " + heard.visit + ".");
        }
    }
}
