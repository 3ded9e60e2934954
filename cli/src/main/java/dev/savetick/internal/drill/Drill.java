package dev.savetick.internal.drill;

import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.internal.drill.database.Database;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Waiting;
import dev.savetick.internal.model.Text;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One drill, in tables of its own that closing drops. Use it from one thread; interrupting that thread ends the drill
 * early, with a {@link DrillException}.
 */
public final class Drill implements AutoCloseable {
    private static final int ACKNOWLEDGEMENTS_AFTER_FAULTS = 20;

    private final Database database;
    private final DrillSettings settings;
    private final String tablePrefix = "drill_" + HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + "_";
    private final Logbook logbook = new Logbook();
    private final Map<Harm, Long> faults = new EnumMap<>(Harm.class);
    private final List<Finding> breakdowns = new ArrayList<>();

    /** Hears of each fault, on the drill's thread. */
    public interface Progress {
        void reached(long faults, long acknowledged);
    }

    Drill(Database database, DrillSettings settings) {
        this.database = database;
        this.settings = settings;
    }

    /** The caller closes the database. */
    public static DrillReport run(Database database, DrillSettings settings, Progress progress) {
        try (Drill drill = new Drill(database, settings)) {
            drill.play(progress);
            return drill.check();
        }
    }

    void play(Progress progress) {
        // Creates the tables, and refuses a database that cannot be used before any process is started.
        engine(database.url(0)).close();
        try (Fleet fleet = new Fleet(database, settings, tablePrefix, logbook)) {
            FaultInjector injector = new FaultInjector(fleet, database, settings, logbook);
            fleet.start();
            for (int done = 1; done <= settings.faults(); done++) {
                faults.merge(injector.strike(), 1L, Long::sum);
                progress.reached(done, DrillReport.sum(logbook.acknowledged()));
            }
            fleet.awaitSaving();
            fleet.seats().forEach(seat -> fleet.awaitWork(seat, ACKNOWLEDGEMENTS_AFTER_FAULTS));
            fleet.closeInOrder();
        } catch (Breakdown breakdown) {
            breakdowns.add(new Finding(Finding.Kind.BROKEN, Text.describe(breakdown)));
        }
    }

    /** Every node of a cluster must give the same answer. */
    DrillReport check() {
        List<Audit> audits = IntStream.range(0, settings.servers())
                .mapToObj(database::url)
                .distinct()
                .map(this::audit)
                .toList();
        List<Finding> findings = new ArrayList<>(breakdowns);
        audits.forEach(audit -> findings.addAll(audit.findings()));
        if (audits.stream().map(Audit::marks).distinct().count() > 1) {
            findings.add(new Finding(Finding.Kind.BROKEN, "The database's nodes hold different profiles."));
        }
        if (logbook.acknowledged().isEmpty()) {
            findings.add(new Finding(Finding.Kind.BROKEN, "Nothing was acknowledged, so the drill shows nothing."));
        }
        findings.addAll(logbook.check(audits.get(0).marks()));
        return new DrillReport(
                new EnumMap<>(faults),
                logbook.acknowledged(),
                logbook.seen(),
                logbook.slowestRecovery(),
                List.copyOf(findings));
    }

    String tablePrefix() {
        return tablePrefix;
    }

    Savetick engine(String url) {
        return Savetick.builder()
                .jdbc(url)
                .tablePrefix(tablePrefix)
                .serverName("drill")
                .timeout(Waiting.PATIENCE)
                .tickEvery(Duration.ofMillis(5))
                .build();
    }

    /** An interrupt must not get in the way of the clean-up. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        try {
            database.dropTables(tablePrefix);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private Audit audit(String url) {
        try (Savetick engine = engine(url)) {
            Audit audit = new Audit(engine, settings.players());
            Waiting.requireNoInterrupt();
            return audit;
        } catch (SavetickException error) {
            Waiting.requireNoInterrupt();
            return new Audit(error);
        }
    }
}
