package dev.savetick.internal.simulator.logins;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Probe;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** The prelude in which players log in, move and leave through {@code Logins}, while their items change hands in every way. */
public final class BoundGame implements Prelude {
    private static final List<String> KEYS = List.of("ann", "bob", "cy");

    private final World world;
    private final List<Theme> themes;
    private final Items items;
    private final Map<Server, Host> hosts = new LinkedHashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private final Probe tradedAndQuit;
    private final Probe frozen;
    private final Probe resumed;
    private final Probe checked;
    private boolean lagged;
    private boolean over;

    public BoundGame(World world) {
        this.world = world;
        items = new Items(world);
        tradedAndQuit = world.probe("bound player traded and quit in one frame");
        frozen = world.probe("player frozen for a proxy");
        resumed = world.probe("player resumed after a reload");
        checked = world.probe("bound items all accounted for");
        themes = List.of(new Theme(
                50,
                70,
                List.of(
                        Calls.onServer(world, "bound-login", 2, this::logIn),
                        Calls.onServer(
                                world,
                                "bound-gather",
                                2,
                                (server, move) -> KEYS.stream()
                                        .filter(key -> playing(key).noneMatch(it -> it.host.server == server))
                                        .forEach(key -> logIn(server, key, 2))),
                        playing("bound-quit", 1, (player, move) -> player.host.quit(player)),
                        playing("bound-loot", 5, (player, move) -> player.inventory.add(items.create())),
                        playing(
                                "bound-use",
                                1,
                                (player, move) -> firstItem(player)
                                        .filter(player.inventory::remove)
                                        .ifPresent(items::destroy)),
                        playing("bound-update", 1, this::update),
                        playing("bound-trade", 4, this::trade),
                        playing("bound-gift", 2, this::gift),
                        Calls.onServer(world, "bound-send", 2, this::send),
                        Calls.onServer(
                                world,
                                "bound-save",
                                1,
                                (server, move) -> server.watch(
                                        "a save of all", server.engine().saveAll(), done -> {})),
                        Action.feature(
                                "bound-lag",
                                1,
                                move -> Optional.ofNullable(
                                                hosts.get(world.machine(move).server()))
                                        .ifPresent(host -> lagged |= host.lag(move.amount() * 80L))),
                        Action.feature("bound-reload", 1, this::reload)),
                "",
                ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public void landed(Landed write) {
        if (!hosts.isEmpty()) {
            items.landed(write);
        }
    }

    @Override
    public void event(Server server, Event event) {
        if (event.kind() == Event.Kind.CALLBACK_FAILED && event.message().startsWith(Pack.STORE)) {
            // A clock may jump past the wait.
            world.require(
                    lagged || world.now() < world.calm().from(),
                    Invariant.GAME_STATE_IS_IN_STEP,
                    () -> "Every region ran its tasks, but " + event);
            items.mayRollBack = true;
        }
    }

    @Override
    public void afterTick(Server server) {
        if (!hosts.isEmpty()) {
            items.mayRollBack |= hosts.keySet().stream().anyMatch(Server::hasCrashed);
            items.requireOnceIn(connections.stream().filter(Connection::canPlay).toList());
        }
    }

    /** The sessions of abandoned logins must go by themselves. */
    @Override
    public boolean windDown() {
        over = true;
        connections.forEach(it -> it.host.quit(it));
        return hosts.keySet().stream()
                .noneMatch(
                        it -> it.isAlive() && !it.profiles(Pack.TYPE).sessions().isEmpty());
    }

    @Override
    public void verify() {
        if (!hosts.isEmpty()) {
            items.mayRollBack |= hosts.keySet().stream().anyMatch(Server::hasCrashed);
            checked.hitIf(!items.mayRollBack);
            items.requireAllKept(KEYS);
        }
    }

    private Host hostOf(Server server) {
        return hosts.computeIfAbsent(server, it -> new Host(world, it, isBehindProxy()));
    }

    private boolean isBehindProxy() {
        return world.setup().players() % 2 == 0;
    }

    private Stream<Connection> playing(String key) {
        return connections.stream().filter(it -> it.key.equals(key) && it.canPlay());
    }

    private Action playing(String name, int weight, BiConsumer<Connection, Move> action) {
        return Action.basic(
                name,
                weight,
                move -> playing(KEYS.get(move.amount() % KEYS.size()))
                        .findFirst()
                        .ifPresent(it -> it.host.in(it, () -> action.accept(it, move))));
    }

    private void logIn(Server server, Move move) {
        logIn(server, KEYS.get(move.player() % KEYS.size()), move.amount());
    }

    /** One in five is abandoned or refused by another plugin, of which the host hears nothing. */
    private void logIn(Server server, String key, int amount) {
        Host host = hostOf(server);
        Calls.onDone(server, "the login of " + key, host.logins.loggingIn(key), session -> {
            if (amount % 5 != 0) {
                world.after(amount * 3L, () -> join(new Connection(key, host, key.equals(KEYS.get(2)) ? 1 : 0)));
            }
        });
    }

    /** A server drops a player's old connection before the join, and a proxy leaves the old server only after it. */
    private void join(Connection player) {
        if (over || !player.host.isUp()) {
            return;
        }
        List<Connection> earlier = connections.stream()
                .filter(it -> it.key.equals(player.key) && it.online)
                .toList();
        frozen.hitIf(earlier.stream().anyMatch(it -> it.frozen));
        earlier.stream().filter(it -> it.host == player.host).forEach(it -> it.host.quit(it));
        connections.add(player);
        player.host.in(player, () -> player.host.logins.joined(player));
        if (isBehindProxy() && player.online) {
            earlier.forEach(it -> it.host.quit(it));
        }
    }

    private static Optional<Long> firstItem(Connection player) {
        return player.inventory.stream().findFirst();
    }

    private void update(Connection player, Move move) {
        player.host.logins.session(player).ifPresent(session -> session.update(pack -> pack.with(items.create())));
    }

    private void trade(Connection giver, Move move) {
        Host host = giver.host;
        Connection taker = connections.stream()
                .filter(it -> it != giver && it.host == host && it.canPlay())
                .skip(move.player() % 2)
                .findFirst()
                .orElse(null);
        List<Session<Pack>> both = Stream.of(giver, taker)
                .flatMap(Stream::ofNullable)
                .flatMap(it -> host.logins.session(it).stream())
                .toList();
        if (taker == null || both.size() < 2 || giver.inventory.isEmpty()) {
            return;
        }
        Long item = giver.inventory.get(giver.inventory.size() - 1);
        Ticket<Void> traded = host.server.engine().trade(both, trade -> {
            trade.update(both.get(0), pack -> pack.without(item));
            trade.update(both.get(1), pack -> pack.with(item));
        });
        boolean made = traded.status() != Ticket.Status.FAILED;
        world.require(
                made == host.owns(taker)
                        && taker.inventory.contains(item) == made
                        && giver.inventory.contains(item) != made,
                Invariant.GAME_STATE_IS_IN_STEP,
                () -> "A trade is " + traded + ", and the players hold " + giver.inventory + " and " + taker.inventory
                        + ".");
        host.server.watch("a trade of bound items", traded, done -> {});
        if (move.amount() % 4 == 0) {
            tradedAndQuit.hitIf(made);
            host.quit(giver);
        }
    }

    private void gift(Connection giver, Move move) {
        Server server = giver.host.server;
        firstItem(giver)
                .ifPresent(item -> giver.host
                        .logins
                        .session(giver)
                        .ifPresent(session -> server.watch(
                                "a gift of a bound item",
                                session.gift(
                                        server.profiles(Pack.TYPE).key(KEYS.get(move.player() % KEYS.size())),
                                        Message.of(Pack.ITEM, item),
                                        pack -> pack.without(item)),
                                done -> {})));
    }

    private void send(Server server, Move move) {
        hostOf(server);
        long item = items.create();
        Profile<Pack> to = server.profiles(Pack.TYPE).key(KEYS.get(move.player() % KEYS.size()));
        items.sending(
                server,
                item,
                switch (move.amount() % 4) {
                    case 0 -> to.purchase("order " + item, Message.of(Pack.ITEM, item));
                    case 1 -> to.edit(Edit.set("/items/-", Json.of(item)));
                    default -> to.send(Message.of(Pack.ITEM, item));
                });
    }

    /** The players stay, and cannot play until the new engine has loaded them, as while {@code resume} blocks. */
    private void reload(Move move) {
        Machine machine = world.machine(move);
        Server old = machine.server();
        List<Connection> staying = connections.stream()
                .filter(it -> it.host.server == old && it.canPlay())
                .toList();
        if (old == null || staying.isEmpty() || move.amount() % 2 == 0) {
            return;
        }
        old.shutDown(world.setup().tuning().leaseMillis(), () -> {
            Host host = hostOf(machine.start());
            staying.stream().filter(it -> it.online).forEach(player -> {
                player.host = host;
                player.frozen = true;
                host.server.watch("the resumption of " + player.key, host.logins.loggingIn(player.key), done -> {
                    if (player.online && host.isUp()) {
                        player.frozen = false;
                        host.in(
                                player,
                                () -> resumed.hitIf(host.logins.joined(player).isPresent()));
                    }
                });
            });
        });
    }
}
