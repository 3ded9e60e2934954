package example;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import java.time.Duration;
import lombok.Builder;
import lombok.Data;
import lombok.Value;
import lombok.With;

/** A profile whose accessors, builder and {@code with} methods Lombok writes. */
public final class Generated {
    private static final Duration WAIT = Duration.ofSeconds(35);

    private Generated() {}

    @With
    record Stats(int sharpness) {}

    @With
    record Sword(String name, Stats stats) {
        Sword sharpened() {
            return withStats(stats.withSharpness(stats.sharpness() + 1));
        }
    }

    @Value
    @Builder
    static class Pet {
        String name;
    }

    @Data
    static class Hero {
        private long coins;
        private Pet pet = Pet.builder().name("Rex").build();
        private Sword sword = new Sword("Sting", new Stats(1));
    }

    public static void main(String[] args) {
        try (Savetick engine =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(20)).build()) {
            Profiles<Hero> heroes = engine.profiles(ProfileType.builder("heroes", Hero.class, new Hero())
                    .plainClasses()
                    .build());
            Session<Hero> ann = heroes.open("ann").opened().await(WAIT);
            ann.update(hero -> {
                hero.setCoins(100);
                hero.setSword(hero.getSword().sharpened());
                return hero;
            });
            ann.release().await(WAIT);
            System.out.println(heroes.open("ann").opened().await(WAIT).data());
        }
    }
}
