package dev.savetick.internal.simulator.hosts;

import dev.savetick.IfLocked;
import dev.savetick.Message;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.shared.Leaderboard;
import dev.savetick.shared.SharedData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The prelude in which hosts watch their engines, make mistakes, and send what cannot be taken. */
public final class Hosts implements Prelude {
    static final ProfileType<Json> TYPE =
            ProfileType.builder("watched", Json.class, Json.object()).build();

    private static final int MISTAKES_FOR_A_MOVE = 6;

    private final World world;
    private final Gauges gauges;
    private final List<Theme> themes;
    private final Map<Server, Watched> watchedBy = new HashMap<>();

    private static final class Watched {
        final List<Session<Json>> sessions = new ArrayList<>();
        long loads;
        long saves;
    }

    public Hosts(World world) {
        this.world = world;
        gauges = new Gauges(world);
        List<Action> actions = List.of(
                Calls.onServer(world, "host-visit", 4, this::visit),
                Calls.onServer(world, "host-mistake", 2, this::makeMistakes),
                Calls.onServer(world, "host-send-invalid", 1, this::sendInvalid),
                Action.feature("host-refusals", 1, move -> new Refusals(world).play()),
                Action.feature("host-burst", 1, move -> new Bursts(world).play(move)),
                Action.feature("host-rivalry", 2, move -> new Rivalries(world).play(move)),
                Action.feature("host-limit", 2, move -> new Limits(world).play(move)),
                Action.feature("host-crowd", 1, move -> Crowds.play(world, move)),
                Action.feature("host-leftover", 1, move -> new Leftovers(world).play(move)),
                Action.feature("host-compare", 1, move -> Comparisons.play(world)),
                Action.feature("dry-run", 1, move -> new DryRun(world).play("w" + move.player())));
        themes = List.of(new Theme(12, 32, actions, "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public void beforeTick(Server server) {
        Watched watched = watchedBy.get(server);
        if (watched != null && !watched.sessions.isEmpty()) {
            watched.sessions.forEach(gauges::checkStatus);
            gauges.checkStates(server, watched.sessions);
            watched.sessions.removeIf(it -> it.status().startsWith("ended"));
        }
    }

    /** Opens, saves, and leaves when the save has an outcome. */
    private void visit(Server server, Move move) {
        Watched watched = watchedBy.computeIfAbsent(server, first -> new Watched());
        OpenOptions options = OpenOptions.defaults()
                .ifLocked(move.amount() % 2 == 0 ? IfLocked.WAIT : IfLocked.HAND_OVER)
                .timeout(Duration.ofMillis(100 + 20L * move.amount()));
        Session<Json> session = server.profiles(TYPE).key("w" + move.player()).open(options);
        watched.sessions.add(session);
        gauges.checkFutures(server, session.opened());
        Calls.onDone(server, "a watched open", session.opened(), opened -> {
            watched.loads++;
            boolean changed = session.tryUpdate(value -> value.add("/visits", 1));
            Ticket<Void> save = session.save();
            gauges.checkFutures(server, save);
            server.watch("a watched save", save, done -> {
                watched.saves += changed && done.status() == Ticket.Status.DONE ? 1 : 0;
                gauges.checkStatistics(server, watched.loads, watched.saves);
                server.watch("a watched release", session.release(), released -> {});
            });
        });
    }

    private void makeMistakes(Server server, Move move) {
        Calls.onDone(
                server,
                "a careless open",
                server.profiles(TYPE).open(move.amount()).opened(),
                session -> {
                    for (int left = MISTAKES_FOR_A_MOVE; left > 0 && session.isOpen(); left--) {
                        Mistakes.Mistake mistake = Calls.anyOf(world, Mistakes.ALL);
                        String said = "nothing";
                        try {
                            mistake.call().accept(server.engine(), session);
                        } catch (IllegalArgumentException | IllegalStateException | SavetickException refused) {
                            said = String.valueOf(refused.getMessage());
                        }
                        String message = said;
                        world.require(
                                message.contains(mistake.cause()) && !session.hasUnsavedChanges(),
                                Invariant.HOST_IS_TOLD_THE_TRUTH,
                                () -> "A mistake about " + Text.quote(mistake.cause()) + " was answered with: "
                                        + message);
                    }
                    server.watch("a careless release", session.release(), released -> {});
                });
    }

    /** A bad value, unlike a bad argument, fails its ticket. */
    private void sendInvalid(Server server, Move move) {
        Profile<Json> profile = server.profiles(TYPE).key("buyer " + move.amount());
        SharedData shared = server.engine().shared();
        Consumer<Ticket<?>> refused = ticket -> server.watch(
                "an invalid call",
                ticket,
                done -> world.require(
                        done.status() != Ticket.Status.DONE,
                        Invariant.HOST_IS_TOLD_THE_TRUTH,
                        () -> "The invalid call " + move + " was reported as done."));
        Leaderboard board = shared.leaderboard("invalid");
        switch (move.amount() % 6) {
            case 0 -> refused.accept(profile.send(Message.of("large", "x".repeat(70_000))));
            case 1 -> refused.accept(profile.purchase("unknown", Message.of("unknown", 1)));
            case 2 -> refused.accept(profile.purchase("unfit", Message.of(Edit.add("", 1))));
            case 3 ->
                refused.accept(shared.documents("invalid", Json.class).key("k").set(Json.nullValue()));
            case 4 ->
                refused.accept(shared.map("invalid", String.class).set("k", "x".repeat(33_000), Duration.ofDays(1)));
            default ->
                Calls.onDone(
                        server,
                        "the highest score",
                        board.set("k", Long.MAX_VALUE),
                        none -> refused.accept(board.increment("k", 1)));
        }
    }
}
