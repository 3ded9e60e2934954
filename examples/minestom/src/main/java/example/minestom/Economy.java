package example.minestom;

import static net.minestom.server.command.builder.arguments.ArgumentType.Integer;
import static net.minestom.server.command.builder.arguments.ArgumentType.Word;

import dev.savetick.Logins;
import dev.savetick.Message;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.shared.Leaderboard;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import net.kyori.adventure.text.Component;
import net.minestom.server.MinecraftServer;
import net.minestom.server.command.builder.Command;
import net.minestom.server.command.builder.CommandContext;
import net.minestom.server.command.builder.arguments.Argument;
import net.minestom.server.entity.Player;
import net.minestom.server.inventory.PlayerInventory;
import net.minestom.server.item.ItemStack;
import net.minestom.server.item.Material;

/** The commands. A player hears of success only once it is durable. */
final class Economy {
    private static final long DIAMOND_PRICE = 10;
    private static final Argument<String> NAME = Word("player");
    private static final Argument<Integer> AMOUNT = Integer("coins").between(1, 1000);

    private final Savetick engine;
    private final Profiles<PlayerData> players;
    private final Logins<Player, PlayerData> logins;
    private final Leaderboard richest;

    Economy(Savetick engine, Logins<Player, PlayerData> logins) {
        this.engine = engine;
        this.logins = logins;
        this.players = engine.profiles(PlayerData.TYPE);
        this.richest = engine.shared().leaderboard(PlayerData.RICHEST);
    }

    void install() {
        command(
                "coins",
                (player, _) ->
                        player.sendMessage("You have " + session(player).data().coins() + " coins."));
        command("earn", (player, given) -> earn(player, given.get(AMOUNT)), AMOUNT);
        command("buy", (player, _) -> buy(player));
        command("pay", (player, given) -> pay(player, given.get(NAME), given.get(AMOUNT)), NAME, AMOUNT);
        command("trade", (player, given) -> trade(player, given.get(NAME)), NAME);
        command("gift", (player, given) -> gift(player, given.get(NAME), given.get(AMOUNT)), NAME, AMOUNT);
        command("top", (player, _) -> top(player));
    }

    private void earn(Player player, long amount) {
        session(player).update(data -> data.plus(amount));
        answer(player, session(player).save(), _ -> "Earned " + amount + " coins.");
    }

    /** The price and the diamond are one change, so no save holds one without the other. */
    private void buy(Player player) {
        ItemStack diamond =
                ItemStack.of(Material.DIAMOND).withCustomName(Component.text("Diamond " + UUID.randomUUID()));
        session(player).update(data -> {
            int free = data.slots()
                    .subList(0, PlayerInventory.INNER_INVENTORY_SIZE)
                    .indexOf(ItemStack.AIR);
            if (free < 0) {
                throw new IllegalArgumentException("Your inventory is full.");
            }
            return data.plus(-DIAMOND_PRICE).withSlot(free, diamond);
        });
        answer(player, session(player).save(), _ -> "Bought a diamond.");
    }

    /** A trade: both players are on this server, and both profiles are stored in one write. */
    private void pay(Player player, String name, long amount) {
        Session<PlayerData> from = session(player);
        Session<PlayerData> to = session(other(player, name));
        Ticket<Void> paid = engine.trade(List.of(from, to), trade -> {
            trade.update(from, data -> data.plus(-amount));
            trade.update(to, data -> data.plus(amount));
        });
        answer(player, paid, _ -> "Paid " + amount + " coins to " + name + ".");
    }

    /** Swaps what the two players hold in their hands. A real game would ask the other one first. */
    private void trade(Player player, String name) {
        Player other = other(player, name);
        Session<PlayerData> mine = session(player);
        Session<PlayerData> theirs = session(other);
        Ticket<Void> traded = engine.trade(List.of(mine, theirs), trade -> {
            ItemStack given = trade.data(mine).slots().get(player.getHeldSlot());
            ItemStack taken = trade.data(theirs).slots().get(other.getHeldSlot());
            trade.update(mine, data -> data.withSlot(player.getHeldSlot(), taken));
            trade.update(theirs, data -> data.withSlot(other.getHeldSlot(), given));
        });
        answer(player, traded, _ -> "Traded with " + name + ".");
    }

    /** A message: it reaches the other player once, on any server or at their next login. */
    private void gift(Player player, String name, long amount) {
        Message coins = Message.of(PlayerData.GIFT, amount);
        Ticket<Void> sent =
                session(player).gift(players.key(GameServer.uuidOf(name)), coins, data -> data.plus(-amount));
        answer(player, sent, _ -> "Sent " + amount + " coins to " + name + ".");
    }

    private void top(Player player) {
        var _ = richest.top(10)
                .toFuture()
                .thenCompose(page -> page.items().stream()
                        .map(entry -> players.key(entry.key())
                                .view()
                                .toFuture()
                                .thenApply(
                                        view -> view.map(it -> it.data().name()).orElse("?") + " " + entry.score()))
                        .reduce((first, next) -> first.thenCombine(next, (a, b) -> a + ", " + b))
                        .orElse(CompletableFuture.completedFuture("nobody")))
                .whenComplete((top, failure) -> player.sendMessage(failure == null ? "Top: " + top : "That failed."));
    }

    private static <R> void answer(Player player, Ticket<R> ticket, Function<R, String> success) {
        var _ = ticket.toFuture()
                .whenComplete((_, _) -> player.sendMessage(
                        switch (ticket.status()) {
                            case DONE -> success.apply(ticket.value());
                            case FAILED ->
                                "That failed. " + ticket.failure().orElseThrow().getMessage();
                            default -> "That may not have been saved. Check your coins before you try again.";
                        }));
    }

    private Session<PlayerData> session(Player player) {
        return logins.session(player)
                .orElseThrow(() -> new IllegalArgumentException(player.getUsername() + " is not playing."));
    }

    private static Player other(Player player, String name) {
        return Optional.ofNullable(MinecraftServer.getConnectionManager().getOnlinePlayerByUsername(name))
                .filter(it -> !it.equals(player))
                .orElseThrow(() -> new IllegalArgumentException("Nobody else here is called " + name + ". Try /gift."));
    }

    private static void command(String name, BiConsumer<Player, CommandContext> action, Argument<?>... arguments) {
        Command command = new Command(name);
        command.setDefaultExecutor(
                (sender, _) -> sender.sendMessage("Usage: /" + name + " " + command.getSyntaxesStrings()));
        command.addSyntax(
                (sender, given) -> {
                    try {
                        action.accept((Player) sender, given);
                    } catch (SavetickException | IllegalArgumentException e) {
                        sender.sendMessage("That failed. " + e.getMessage());
                    }
                },
                arguments);
        MinecraftServer.getCommandManager().register(command);
    }
}
