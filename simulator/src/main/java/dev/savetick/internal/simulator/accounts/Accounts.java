package dev.savetick.internal.simulator.accounts;

import dev.savetick.Event;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The prelude of accounts: its moves, and the themes that mix them. */
public final class Accounts implements Prelude {
    private static final long MINUTE = 60_000;

    private final World world;
    private final Budgets budgets;
    private final Map<Server, Long> clockAtStart = new HashMap<>();
    private final List<Theme> themes;
    private @Nullable Parts parts;
    private boolean visitedLast;
    private boolean timePassed;

    /** Made at the first move, so that most runs never pay for them. */
    private final class Parts {
        final AccountModel model = new AccountModel(world);
        final Auditor auditor = new Auditor(model, clockAtStart);
        final Damage damage = new Damage(model);
        final Lobby lobby = new Lobby(model, damage);
        final RepeatedMessages mail = new RepeatedMessages(model);
        final Archives archives = new Archives(model);
        final Users users = new Users(model);
        final Surveys surveys = new Surveys(model, damage);
    }

    private interface Call {
        void make(Parts parts, Server server, Move move);
    }

    private interface Play {
        void make(Lobby lobby, Visit visit, int amount);
    }

    public Accounts(World world) {
        this.world = world;
        budgets = new Budgets(world);
        List<Action> play = List.of(
                Action.basic("account-enter", 1, move -> parts().lobby.enter(move)),
                Action.basic("account-save", 5, playing(Accounts::earnAndSave)),
                Action.feature("account-earn", 1, playing(Lobby::earn)),
                Action.feature("account-leave", 1, move -> parts().lobby.leave(move)),
                Action.feature("account-label", 2, playing(Lobby::label)),
                call("account-document", 1, (it, server, move) -> it.users.writeDocument(server, move.amount())),
                call("account-send", 2, (it, server, move) -> it.mail.send(server, profile(move), move.amount())),
                call("account-buy", 1, (it, server, move) -> it.mail.buy(server, profile(move), move.amount())));
        List<Action> history = List.of(
                Action.feature("account-snapshot", 1, playing((lobby, visit, amount) -> lobby.pin(visit))),
                call("account-browse", 1, (it, server, move) -> it.archives.browse(server, key(move))),
                call("account-pin", 1, (it, server, move) -> it.archives.pin(server, key(move))),
                call("account-unkeep", 1, (it, server, move) -> it.archives.remove(server, key(move))),
                call("account-restore", 1, (it, server, move) -> it.archives.restore(server, key(move))));
        List<Action> looks = List.of(
                call("account-view", 1, (it, server, move) -> it.lobby.view(server, key(move))),
                call("account-mailbox", 1, (it, server, move) -> it.mail.list(server, profile(move))),
                call("account-find", 1, Accounts::find),
                call("account-erase", 1, Accounts::erase));
        List<Action> hooks = List.of(
                Action.basic("account-hook", 3, playing(Lobby::hook)),
                Action.feature("account-overdraw", 1, playing((lobby, visit, amount) -> lobby.earn(visit, -1))),
                call("account-fine", 1, (it, server, move) -> it.mail.overdraw(server, profile(move), move.amount())),
                call("account-save-all", 2, (it, server, move) -> it.lobby.saveAll(server)));
        Action hours = Action.feature("hours-pass", 2, move -> pass((1 + move.amount()) * 2L * MINUTE));
        Action pack = Action.feature("account-pack", 1, playing(Lobby::pack));
        Action verify =
                Action.feature("account-verify", 1, move -> parts().surveys.verify(move));
        Action export =
                Action.basic("account-export", 1, move -> parts().surveys.export(move));
        Action end = Action.feature("accounts-end", 0, move -> end());
        List<Action> calendar = List.of(
                hours,
                Action.basic("days-pass", 2, move -> pass((1 + move.amount()) * Policy.HOUR)),
                Action.feature("month-passes", 1, move -> pass(28 * Policy.DAY + move.amount() * Policy.HOUR)),
                Action.feature("midnight-nears", 1, this::nearMidnight));
        List<Action> damage = List.of(
                Action.basic("account-damage", 3, move -> parts().damage.strike(key(move), move.amount())),
                call("account-garble", 1, (it, server, move) -> {
                    it.damage.garbleNextMessage(profile(move));
                    it.mail.send(server, profile(move), move.amount());
                }),
                call("account-cancel", 1, (it, server, move) -> it.mail.cancel(server, profile(move))),
                Action.feature("account-mend", 1, move -> parts().damage.mend()),
                Action.basic("account-return", 2, this::comeBack));
        Action takeBack =
                Action.basic("account-import", 2, move -> parts().surveys.importLast(move));
        themes = List.of(
                theme(45, 60, "", List.of(play, history, calendar, List.of(end))),
                theme(25, 36, "", List.of(play, looks, hooks)),
                theme(25, 40, "", List.of(play, history, looks, damage, List.of(pack))),
                theme(7, 30, "", List.of(play, history, damage, List.of(hours, verify, export))),
                theme(12, 30, "", List.of(play, history, looks, List.of(hours, pack, verify, export, takeBack))),
                theme(8, 30, Budgets.IMPOSE, List.of(play, looks, budgets.actions())));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public void configure(Machine machine, EngineBuilder builder) {
        budgets.configure(machine, builder);
        builder.onEvent(event -> {
            if (parts != null && event.kind() == Event.Kind.DAMAGED) {
                event.session().ifPresent(parts.lobby::heardOfDamage);
            }
        });
    }

    @Override
    public Store connect(Server server, Store database) {
        clockAtStart.put(
                server, world.database().clockMillis() - world.database().setBackMillis());
        return budgets.connect(server, database);
    }

    @Override
    public void landed(Landed write) {
        if (parts != null) {
            parts.auditor.landed(write);
            parts.damage.landed(write.write());
        }
        budgets.landed(write);
    }

    /** Everybody leaves, and whoever is owed messages comes back until they are applied. */
    @Override
    public boolean windDown() {
        if (parts == null) {
            return true;
        }
        Parts made = parts;
        if (!visitedLast) {
            made.lobby.leaveAll();
            visitedLast = true;
        }
        if (world.machines().stream().anyMatch(it -> !it.start().unfinished().isEmpty())) {
            return false;
        }
        return made.mail.visitAwaited(
                key -> made.lobby.open(world.machines().get(0).start(), key, visit -> visit.session.release()));
    }

    @Override
    public void verify() {
        if (parts != null) {
            parts.mail.verify();
        }
    }

    private static void earnAndSave(Lobby lobby, Visit visit, int amount) {
        lobby.earn(visit, amount);
        lobby.save(visit);
    }

    private static void find(Parts parts, Server server, Move move) {
        if (move.amount() < 50) {
            parts.users.findUser(server, AccountModel.USERS.get(move.amount() % 2), false);
        } else {
            parts.users.listKeys(server, parts.model.profileOf(move), move.amount() % 2 == 0 ? "" : "b");
        }
    }

    private static void erase(Parts parts, Server server, Move move) {
        if (move.amount() < 60) {
            parts.users.findUser(server, AccountModel.USERS.get(move.amount() % 2), true);
        } else {
            parts.users.erase(server, parts.model.keyOf(move));
        }
    }

    /** Only the store's clock moves, which costs nothing. Each engine learns of it at its next heartbeat. */
    private void pass(long millis) {
        world.database().jumpClock(millis);
        timePassed = true;
    }

    /** Up to ten minutes before it, or if it is that near already, just past it. */
    private void nearMidnight(Move move) {
        long left = Policy.DAY - world.database().clockMillis() % Policy.DAY;
        pass(left <= 10 * MINUTE ? left + MINUTE : left - (1 + move.amount() % 10) * MINUTE);
    }

    /** Leaves the core game a world with no session, damage or budget of ours, and with its servers up. */
    private void end() {
        parts().lobby.leaveAll();
        parts().damage.mend();
        if (budgets.lift() || timePassed) {
            // An engine that has missed a jump of months would give the core game's data a time long past.
            world.machines().forEach(machine -> Operator.restart(world, machine));
        }
        world.runUntil(
                () -> world.machines().stream().map(Machine::server).allMatch(it -> it != null && !it.isClosing()),
                2L * world.setup().tuning().leaseMillis());
    }

    /** Half the time to a current version that was damaged in between, which is when a load has to fall back. */
    private void comeBack(Move move) {
        parts().lobby.leave(move);
        world.after(2L * world.setup().tickMillis(), () -> {
            if (move.amount() < 50) {
                parts().damage.strikeCurrent(profile(move));
            }
            parts().lobby.enter(move);
        });
    }

    private Parts parts() {
        parts = parts == null ? new Parts() : parts;
        return parts;
    }

    private Key profile(Move move) {
        return parts().model.profileOf(move);
    }

    private Key key(Move move) {
        return parts().model.keyOf(move);
    }

    private Consumer<Move> playing(Play play) {
        return move -> parts().lobby.onVisit(move, visit -> play.make(parts().lobby, visit, move.amount()));
    }

    private Action call(String name, int weight, Call call) {
        return Action.feature(
                name, weight, move -> parts().model.onServer(move, server -> call.make(parts(), server, move)));
    }

    private static Theme theme(int perThousand, int moves, String first, List<List<Action>> groups) {
        return new Theme(
                perThousand, moves, groups.stream().flatMap(List::stream).toList(), first, "accounts-end");
    }
}
