package dev.savetick.internal.simulator.accounts;

import dev.savetick.ProfileType;
import dev.savetick.internal.simulator.world.Setup;
import java.time.Duration;
import java.util.Optional;

/** The settings of the game's store. They follow from the world's, so a script's world decides them too. */
record Policy(int recent, long minutelyForMillis, long hourlyForMillis, long dailyForMillis, boolean fallsBack) {
    static final long MINUTE = Duration.ofMinutes(1).toMillis();
    static final long HOUR = Duration.ofHours(1).toMillis();
    static final long DAY = 24 * HOUR;
    static final int MAILBOX_LIMIT = 6;
    static final String STORE = "accounts";
    static final String BOARD = "richest";
    static final String CREDIT = "credit";
    /** The key for which the first-join hook finds an account. */
    static final String VETERAN = "bob";

    static Policy of(Setup.Tuning tuning) {
        int recent = tuning.keptVersions();
        boolean fallsBack = tuning.leaseMillis() / 8 % 2 == 0;
        return switch (tuning.leaseMillis() % 8) {
            case 0 -> new Policy(recent, 0, DAY, 30 * DAY, fallsBack);
            case 1 -> new Policy(recent, 0, 3 * HOUR, 3 * DAY, fallsBack);
            case 2 -> new Policy(recent, 2 * HOUR, 6 * HOUR, 3 * DAY, fallsBack);
            case 3 -> new Policy(recent, 0, 0, 2 * DAY, fallsBack);
            case 4 -> new Policy(recent, 0, 5 * HOUR, 0, fallsBack);
            case 5 -> new Policy(recent, 0, 0, 0, fallsBack);
            default -> new Policy(recent, 2 * DAY, DAY, 30 * DAY, fallsBack);
        };
    }

    ProfileType<Account> profileType() {
        ProfileType.Builder<Account> builder = forDocuments()
                .onFirstJoin(key -> Optional.of(Account.LEGACY).filter(found -> key.equals(VETERAN)))
                .onMessage(CREDIT, Account.Credit.class, Account::credited)
                .mailboxLimit(MAILBOX_LIMIT)
                .mirror(BOARD, Account::points);
        return (fallsBack ? builder.fallBackOnDamage() : builder).build();
    }

    /** The documented defaults are left to the engine, so that they are checked too. */
    ProfileType.Builder<Account> forDocuments() {
        ProfileType.Builder<Account> builder =
                ProfileType.builder(STORE, Account.class, Account.NEW).validator(Account::validate);
        Duration hourlyFor = Duration.ofMillis(hourlyForMillis);
        Duration dailyFor = Duration.ofMillis(dailyForMillis);
        if (minutelyForMillis == 0) {
            return builder.history(recent, hourlyFor, dailyFor);
        }
        return recent == 5 && hourlyForMillis == DAY
                ? builder
                : builder.history(recent, Duration.ofMillis(minutelyForMillis), hourlyFor, dailyFor);
    }

    long minutelyFor(Key key) {
        return key.isDocument() ? 0 : minutelyForMillis;
    }

    boolean keepsOlderVersions() {
        return hourlyForMillis > 0 || dailyForMillis > 0;
    }
}
