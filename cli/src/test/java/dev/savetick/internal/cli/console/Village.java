package dev.savetick.internal.cli.console;

import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.bench.FastForward;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.StoreOptions;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** A small game with a past, in UTC. Annika lost her sword yesterday at four minutes past nine in the evening, and played on. */
final class Village {
    static final String ANNIKA = "7c9e6679-7425-40de-944b-e07fc1f90ae7";
    static final Json SWORD =
            Json.parse("{\"id\":\"dragon_sword\",\"count\":1,\"level\":7,\"runes\":[\"fire\",\"mending\"]}");
    static final List<String> NAMES =
            List.of("Annika", "Anselm_K", "BrickBaron", "cinderfox", "DuskRunner", "Elowen", "frostbyte", "Marisol");

    private static final Json TEMPLATE = Json.parse("""
            {"name":"","level":23,"coins":1840,"guild":"Night Owls",
             "inventory":[{"id":"iron_pickaxe","count":1,"wear":212},{"id":"torch","count":48},{"id":"bread","count":12},{"id":"iron_ore","count":3}],
             "position":{"world":"overworld","x":-412.5,"y":64,"z":1290.25},
             "quests":{"the_lost_mine":{"step":4,"done":false},"first_harvest":{"step":3,"done":true}},
             "settings":{"music":true,"language":"en_GB"}}""");

    private Village() {}

    static ProfileType<Json> players() {
        return ProfileType.builder("players", Json.class, TEMPLATE)
                .onMessage(
                        "coins",
                        Json.class,
                        (player, pack) -> player.add(
                                "/coins", pack.get("/amount").orElseThrow().asLong()))
                .build();
    }

    static String keyOf(String name) {
        return name.equals("Annika")
                ? ANNIKA
                : UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }

    static Instant yesterdayAt(int hour, int minute) {
        return LocalDate.now(ZoneOffset.UTC).minusDays(1).atTime(hour, minute).toInstant(ZoneOffset.UTC);
    }

    static void build(Path file) {
        Store store = SqlStores.sqlite(file, StoreOptions.DEFAULTS);
        try (FastForward game =
                new FastForward(store, yesterdayAt(17, 0).minus(Duration.ofDays(5)), file.resolveSibling("recovery"))) {
            Profiles<Json> players = game.engine().profiles(players());
            Random random = new Random(1);
            game.await(game.engine().admin().addIndex(players, "name", "/name", true));
            game.await(game.engine().admin().addIndex(players, "item", "/inventory/*/id", false));
            for (String name : NAMES) {
                Session<Json> player = game.await(players.open(keyOf(name)).opened());
                player.update(data -> data.set("/name", name));
                player.addUserId("steam:7656119800" + (4100 + NAMES.indexOf(name)));
                game.await(player.release());
                game.await(
                        game.engine().shared().leaderboard("richest").set(keyOf(name), 900 + random.nextInt(40_000)));
                game.jumpTo(game.now().plusSeconds(random.nextInt(900)));
            }
            game.await(game.engine()
                    .shared()
                    .documents("guilds", Json.class)
                    .key("Night Owls")
                    .set(Json.parse(
                            "{\"motto\":\"We dig at dawn\",\"bank\":15200,\"members\":[\"Annika\",\"Elowen\"]}")));

            Session<Json> annika = game.await(players.open(ANNIKA).opened());
            annika.setTag("rank", "supporter");
            annika.update(
                    data -> data.set("/inventory/-", data.get("/inventory/1").orElseThrow())
                            .set("/inventory/1", SWORD));
            dig(game, annika, game.now().plus(Duration.ofMinutes(20)), random);
            game.await(annika.release());

            game.jumpTo(yesterdayAt(20, 20));
            annika = game.await(players.open(ANNIKA).opened());
            dig(game, annika, yesterdayAt(21, 4), random);
            annika.update(data -> data.remove("/inventory/1").add("/inventory/2/count", 2));
            dig(game, annika, yesterdayAt(21, 20), random);
            game.await(players.key(ANNIKA)
                    .purchase("order-88412", Message.of("coins", Json.object().set("/amount", 1000))));
            dig(game, annika, yesterdayAt(21, 45), random);
            game.await(annika.release());
        }
    }

    private static void dig(FastForward game, Session<Json> player, Instant until, Random random) {
        while (game.now().isBefore(until)) {
            int found = random.nextInt(9) == 0 ? -random.nextInt(160) : 3 + random.nextInt(30);
            player.update(data ->
                    found > 29 ? data.add("/coins", found).add("/inventory/0/wear", 1) : data.add("/coins", found));
            game.await(player.save());
            game.jumpTo(game.now().plusSeconds(25));
        }
    }
}
