package example.minestom;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import net.minestom.server.adventure.MinestomAdventure;
import net.minestom.server.coordinate.Pos;
import net.minestom.server.entity.Player;
import net.minestom.server.inventory.PlayerInventory;
import net.minestom.server.item.ItemStack;

/** What is kept of a player. The coins live only here; the rest is a copy of what Minestom holds. */
record PlayerData(String name, long coins, Pos position, List<ItemStack> slots, ItemStack cursor) {
    static final String GIFT = "gift";
    static final String RICHEST = "richest";

    static final ProfileType<PlayerData> TYPE = ProfileType.builder(
                    "players", PlayerData.class, new PlayerData("", 0, new Pos(0.5, 40, 0.5), List.of(), ItemStack.AIR))
            .serializer(ItemStack.class, Serializer.of(PlayerData::writeItem, PlayerData::readItem))
            .onMessage(GIFT, Long.class, PlayerData::plus)
            .check(data -> {
                if (data.coins < 0) {
                    throw new IllegalArgumentException("not enough coins");
                }
            })
            .mirror(RICHEST, PlayerData::coins)
            .build();

    PlayerData plus(long amount) {
        return new PlayerData(name, coins + amount, position, slots, cursor);
    }

    PlayerData withSlot(int slot, ItemStack item) {
        List<ItemStack> changed = new ArrayList<>(slots);
        changed.set(slot, item);
        return new PlayerData(name, coins, position, changed, cursor);
    }

    PlayerData capture(Player player) {
        PlayerInventory inventory = player.getInventory();
        return new PlayerData(
                player.getUsername(),
                coins,
                player.getPosition(),
                List.of(inventory.getItemStacks()),
                inventory.getCursorItem());
    }

    /** It follows every change of the profile, so it touches only what differs. */
    void restore(Player player) {
        PlayerInventory inventory = player.getInventory();
        for (int slot = 0; slot < inventory.getSize(); slot++) {
            ItemStack item = slot < slots.size() ? slots.get(slot) : ItemStack.AIR;
            if (!item.equals(inventory.getItemStack(slot))) {
                inventory.setItemStack(slot, item);
            }
        }
        if (!cursor.equals(inventory.getCursorItem())) {
            inventory.setCursorItem(cursor);
        }
        if (!position.equals(player.getPosition())) {
            var _ = player.teleport(position);
        }
    }

    private static Json writeItem(ItemStack item) {
        try {
            return Json.of(item.isAir() ? "" : MinestomAdventure.tagStringIO().asString(item.toItemNBT()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ItemStack readItem(Json json) {
        try {
            String text = json.asText();
            return text.isEmpty()
                    ? ItemStack.AIR
                    : ItemStack.fromItemNBT(MinestomAdventure.tagStringIO().asCompound(text));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
