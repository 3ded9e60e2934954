package dev.savetick.internal.jobs.format.codec;

import static dev.savetick.internal.jobs.format.codec.Fixtures.codec;
import static dev.savetick.internal.jobs.format.codec.Fixtures.json;
import static dev.savetick.internal.jobs.format.codec.Fixtures.reload;
import static dev.savetick.internal.jobs.format.codec.Fixtures.saved;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Bytes;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The examples of docs/profiles.md. */
class ProfilesPageTest {
    sealed interface Pet permits Dog, Fish {}

    record Dog(String name) implements Pet {}

    record Fish(int depth) implements Pet {}

    record Player(long coins, List<Pet> pets, Optional<Instant> bannedUntil, Bytes skin) {}

    @Test
    void records() {
        Player player = new Player(5, List.of(new Dog("Rex")), Optional.empty(), Bytes.of(new byte[] {1, 2, 3}));
        assertThat(saved(codec(Player.class), player))
                .isEqualTo("{'coins':5,'pets':[{'@type':'Dog','name':'Rex'}],'bannedUntil':null,'skin':'AQID'}");
    }

    @Test
    void untypedJson() {
        Json start = Json.parse("{\"coins\": 5}");
        Json later = start.add("/coins", 10).set("/items/-", "sword");
        long coins = later.get("/coins").orElseThrow().asLong();

        assertThat(coins).isEqualTo(15);
        assertThat(later).isEqualTo(json("{'coins':15,'items':['sword']}"));
    }

    @Test
    void serialisers() {
        Serializer<Locale> locales =
                Serializer.of(locale -> Json.of(locale.toLanguageTag()), json -> Locale.forLanguageTag(json.asText()));

        Codec<Locale> codec = new Codecs(Map.of(Locale.class, locales), List.of()).of(Locale.class);
        assertThat(reload(codec, Locale.CANADA_FRENCH)).isEqualTo(Locale.CANADA_FRENCH);
    }
}
