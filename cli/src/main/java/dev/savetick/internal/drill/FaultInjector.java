package dev.savetick.internal.drill;

import dev.savetick.internal.drill.database.ConnectionKiller;
import dev.savetick.internal.drill.database.Database;
import dev.savetick.internal.drill.database.TemporarySqlite;
import dev.savetick.internal.drill.game.GameServer;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.ServerAddress;
import dev.savetick.internal.drill.system.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Causes the faults. They are dealt from a shuffled deck, so even a short drill has each kind. */
final class FaultInjector {
    private static final int ACKNOWLEDGEMENTS_BETWEEN_FAULTS = 10;
    private static final int ACKNOWLEDGEMENTS_ON_BOTH_HOSTS = 30;
    private static final int MAX_HURRIED_CLOSE_MILLIS = 30;
    private static final int ROUNDS_OF_KILLS = 3;
    private static final int MAX_MILLIS_BETWEEN_KILLS = 200;
    private static final Set<Harm> CUTS = EnumSet.of(Harm.CUT_BEFORE_COMMIT, Harm.CUT_AFTER_COMMIT, Harm.LATE_COMMIT);
    private static final Set<Harm> HIT_EVERY_SERVER =
            EnumSet.of(Harm.DATABASE_CRASH, Harm.SWITCHOVER, Harm.FILES_COPIED, Harm.FILES_DELETED, Harm.LOG_DELETED);

    private final Fleet fleet;
    private final Database database;
    private final DrillSettings settings;
    private final Logbook logbook;
    private final Random random;
    private final List<Harm> kinds;
    private final List<Harm> deck = new ArrayList<>();

    /** Refuses a fault that was asked for and cannot be caused here. */
    FaultInjector(Fleet fleet, Database database, DrillSettings settings, Logbook logbook) {
        this.fleet = fleet;
        this.database = database;
        this.settings = settings;
        this.logbook = logbook;
        this.random = new Random(settings.seed());
        List<Harm> possible = Stream.of(Harm.values()).filter(this::isPossible).toList();
        if (!possible.containsAll(settings.only())) {
            throw new DrillException("--only names a fault that this drill cannot cause. Choose from "
                    + possible.stream()
                            .map(harm -> harm.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        kinds = settings.only().isEmpty()
                ? possible
                : possible.stream().filter(settings.only()::contains).toList();
    }

    /** Returns once a fault has really happened. Servers that it does not hit may still be recovering from others. */
    Harm strike() {
        Harm harm = deal();
        if (HIT_EVERY_SERVER.contains(harm) || (harm == Harm.PAUSE && sharesOneWriteLock())) {
            fleet.awaitSaving();
        }
        int seat = pickSeat();
        fleet.awaitSaving(seat);
        fleet.awaitWork(seat, ACKNOWLEDGEMENTS_BETWEEN_FAULTS);
        switch (harm) {
            case KILL -> fleet.replace(seat);
            case PAUSE -> fleet.server(seat).pause(random.nextLong(2 * GameServer.LEASE.toMillis()));
            case HURRIED_CLOSE -> hurry(seat);
            case CUT_BEFORE_COMMIT, BLIND_CUT -> cut(seat, Relay.Cut.BEFORE);
            case CUT_AFTER_COMMIT -> cut(seat, Relay.Cut.AFTER);
            case LATE_COMMIT -> cut(seat, Relay.Cut.LATE);
            case DATABASE_CRASH -> database.crash(random);
            case KILLED_CONNECTIONS -> killConnections(seat);
            case HOST_FAILOVER -> failOverAndBack(seat);
            case SWITCHOVER -> database.switchOver();
            case FILES_COPIED -> fileFaults().copy(seat);
            case FILES_DELETED -> fileFaults().delete();
            case LOG_DELETED -> fileFaults().deleteLog(seat);
        }
        fleet.faultEnded();
        return CUTS.contains(harm) && fleet.relay(seat).isEncrypted() ? Harm.BLIND_CUT : harm;
    }

    /** Prefers a server that has finished starting. */
    private int pickSeat() {
        int[] working = fleet.seats()
                .filter(seat -> fleet.server(seat).acknowledgements() > 0)
                .toArray();
        return working.length == 0 ? random.nextInt(settings.servers()) : working[random.nextInt(working.length)];
    }

    private Harm deal() {
        if (deck.isEmpty()) {
            deck.addAll(kinds);
            Collections.shuffle(deck, random);
        }
        return deck.remove(deck.size() - 1);
    }

    private boolean isPossible(Harm harm) {
        return switch (harm) {
            case KILL, PAUSE, HURRIED_CLOSE -> true;
            case CUT_BEFORE_COMMIT, CUT_AFTER_COMMIT, LATE_COMMIT -> fleet.isRelayed();
            case BLIND_CUT -> false;
            case DATABASE_CRASH -> database.canCrash();
            case KILLED_CONNECTIONS -> fleet.isRelayed() && ConnectionKiller.worksOn(database.url(0));
            case HOST_FAILOVER -> settings.connections().hosts() > 1;
            case SWITCHOVER -> database.canSwitchOver();
            case FILES_COPIED, FILES_DELETED, LOG_DELETED -> database instanceof TemporarySqlite;
        };
    }

    private boolean sharesOneWriteLock() {
        return database.url(0).startsWith("jdbc:sqlite:");
    }

    private FileFaults fileFaults() {
        return new FileFaults(fleet, (TemporarySqlite) database, logbook);
    }

    private void hurry(int seat) {
        fleet.server(seat).askToClose(Duration.ofMillis(1L + random.nextInt(MAX_HURRIED_CLOSE_MILLIS)));
        fleet.server(seat).awaitExit();
        fleet.replace(seat);
    }

    private void cut(int seat, Relay.Cut cut) {
        Relay relay = fleet.relay(seat);
        relay.arm(cut);
        fleet.await(seat, "sent no COMMIT that the proxy could see", () -> !relay.isArmed());
    }

    /** The later rounds hit connections that are being set up, or are finding out what became of a commit. */
    private void killConnections(int seat) {
        // In a cluster, a server stays on the next node after its own has come back.
        String next = database.url(seat + 1);
        boolean moved =
                !fleet.relay(seat).portsConnectedTo(ServerAddress.of(next)).isEmpty();
        try (ConnectionKiller killer = new ConnectionKiller(moved ? next : database.url(seat))) {
            fleet.await(seat, "had no connection to kill", () -> killer.kill(fleet.relay(seat)) > 0);
            for (int round = 1; round < ROUNDS_OF_KILLS; round++) {
                Waiting.sleep(random.nextLong(MAX_MILLIS_BETWEEN_KILLS));
                killer.kill(fleet.relay(seat));
            }
        }
    }

    /** A driver may go back to the first host by itself, at any moment; the second's absence moves the others. */
    private void failOverAndBack(int seat) {
        workWithoutHost(seat, 0);
        fleet.awaitWork(seat, ACKNOWLEDGEMENTS_ON_BOTH_HOSTS);
        workWithoutHost(seat, 1);
    }

    private void workWithoutHost(int seat, int host) {
        fleet.relay(seat).block(host);
        fleet.server(seat).faultEnded();
        fleet.awaitSaving(seat);
        fleet.awaitWork(seat, ACKNOWLEDGEMENTS_BETWEEN_FAULTS);
        fleet.relay(seat).unblock();
    }
}
