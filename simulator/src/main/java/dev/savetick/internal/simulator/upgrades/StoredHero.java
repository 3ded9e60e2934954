package dev.savetick.internal.simulator.upgrades;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import java.util.List;
import java.util.Optional;

/** A hero as it is in the store, whichever release wrote it. */
record StoredHero(int release, long experience, long mana, long migrations, List<Json> items) {
    static final StoredHero NONE = new StoredHero(0, 0, 0, 0, List.of());

    static StoredHero of(StoredVersion version) {
        Json json = version.json();
        int release = version.level().version();
        return new StoredHero(
                release,
                number(json, release < Release.RENAMING ? "/xp" : "/experience"),
                number(json, "/mana"),
                number(json, "/migrations"),
                json.get("/items").orElseThrow().elements());
    }

    static long number(Json json, String pointer) {
        return json.get(pointer).map(Json::asLong).orElse(0L);
    }

    boolean buildsOn(StoredHero before) {
        return release >= before.release
                && experience >= before.experience
                && mana >= before.mana
                && migrations == release;
    }

    boolean hasWand() {
        return items.stream().anyMatch(it -> it.get("/kind").equals(Optional.of(Json.of("WAND"))));
    }

    boolean hasPower(long id) {
        return items.stream().anyMatch(it -> number(it, "/id") == id && number(it, "/power") == Release.powerOf(id));
    }
}
