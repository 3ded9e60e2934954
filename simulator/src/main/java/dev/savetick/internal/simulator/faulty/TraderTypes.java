package dev.savetick.internal.simulator.faulty;

import dev.savetick.ProfileType;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.internal.simulator.world.Tampering;
import java.util.Optional;

/** The game's type, whose callbacks fail for some values, and that of a web shop without the first-join hook. */
final class TraderTypes {
    static final String STORE = "traders";
    static final String VETERAN = "veteran";
    static final long OLD_COINS = 9000;

    /** The check refuses it. */
    static final String FORBIDDEN = "forbidden";

    /** The mirror throws for it. */
    static final String UNRANKED = "unranked";

    final ProfileType<Trader> game = common().onFirstJoin(
                    key -> Optional.of(Trader.NEW.plus(OLD_COINS)).filter(it -> key.startsWith(VETERAN)))
            .build();
    final ProfileType<Trader> shop = common().build();

    /** An error, as Kotlin's {@code TODO()} throws. */
    static final class Bug extends Error implements Tampering.Intended {
        private static final long serialVersionUID = 1;

        Bug() {
            super("the game's bug", null, false, false);
        }
    }

    static <R> R unless(boolean fails, R result) {
        if (fails) {
            throw new Bug();
        }
        return result;
    }

    private static ProfileType.Builder<Trader> common() {
        return ProfileType.builder(STORE, Trader.class, Trader.NEW)
                .serializer(
                        Trader.Charm.class,
                        Serializer.of(
                                charm -> unless(charm.cursed(), Json.of("plain")), json -> new Trader.Charm(false)))
                .validator(trader -> unless(trader.coins() < 0, trader))
                .check(trader -> unless(trader.items().contains(FORBIDDEN), trader))
                .mirror("traders", trader -> unless(trader.items().contains(UNRANKED), trader.coins()))
                .onMessage("coins", Long.class, Trader::plus)
                .onMessage("curse", Long.class, (trader, any) -> trader.cursed(true))
                .onMessage("bug", Long.class, (trader, any) -> unless(true, trader));
    }
}
