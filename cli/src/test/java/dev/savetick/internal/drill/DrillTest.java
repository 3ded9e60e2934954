package dev.savetick.internal.drill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.internal.drill.ConnectionSettings.Driver;
import dev.savetick.internal.drill.ConnectionSettings.Failover;
import dev.savetick.internal.drill.database.Database;
import dev.savetick.internal.drill.database.GivenDatabase;
import dev.savetick.internal.drill.database.OwnDatabase;
import dev.savetick.internal.drill.game.Player;
import dev.savetick.internal.drill.system.Waiting;
import dev.savetick.internal.jobs.store.TestDatabases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Short drills with real processes. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class DrillTest {
    /** A test must pass where other work starves the database, and still fail a server that stays stuck. */
    private static final Duration TIME_ON_A_BUSY_MACHINE = Duration.ofSeconds(30);

    private static final Set<Harm> SERVER_FAULTS = EnumSet.complementOf(
            EnumSet.of(Harm.BLIND_CUT, Harm.SWITCHOVER, Harm.FILES_COPIED, Harm.FILES_DELETED, Harm.LOG_DELETED));

    @TempDir
    Path folder;

    @Test
    void postgresKeepsWhatItAcknowledged() throws SQLException {
        Path programs = Path.of(query(TestDatabases.postgres(), "SELECT setting FROM pg_config WHERE name = 'BINDIR'")
                .get(0));
        passes(OwnDatabase.POSTGRES.start(List.of(programs)), byUrl(null, Failover.SEQUENTIAL), SERVER_FAULTS);
    }

    @Test
    void mariaDbKeepsWhatItAcknowledged() {
        passes(startMariaDb(OwnDatabase.MARIADB), byUrl(null, Failover.SEQUENTIAL), SERVER_FAULTS);
    }

    @Test
    void aDemotedPrimaryAcknowledgesNothingThatItsSuccessorLacks() {
        passes(startMariaDb(OwnDatabase.MARIADB_REPLICA), byUrl(null, null), EnumSet.of(Harm.SWITCHOVER));
    }

    @Test
    void mySqlKeepsWhatItAcknowledgedWhileItsDriverFailsOverInAHostsPool() {
        // Where that server is provided, so is the folder of its programs.
        assertThat(TestDatabases.mysql()).isNotEmpty();
        Path programs = Path.of(System.getenv("SAVETICK_TEST_MYSQL_PROGRAMS"));
        passes(
                OwnDatabase.MYSQL.start(List.of(programs)),
                new ConnectionSettings(true, true, null, Failover.SEQUENTIAL),
                SERVER_FAULTS);
    }

    @Test
    void mySqlKeepsWhatItAcknowledgedThroughMariaDbsDriver() {
        passes(
                new GivenDatabase(List.of(TestDatabases.url(TestDatabases.Kind.MYSQL))),
                byUrl(Driver.MARIADB, Failover.LOADBALANCE),
                EnumSet.of(Harm.KILL, Harm.CUT_AFTER_COMMIT, Harm.KILLED_CONNECTIONS, Harm.HOST_FAILOVER));
    }

    @Test
    void sqliteKeepsWhatItAcknowledgedWhenItsFilesAreCopiedAndDeleted() {
        DrillReport report = passes(
                OwnDatabase.SQLITE.start(List.of()),
                byUrl(null, null),
                EnumSet.of(Harm.FILES_COPIED, Harm.FILES_DELETED, Harm.LOG_DELETED));

        assertThat(report.seen()).containsKeys("COPIED_FILES", "STORE_ERROR", "RECOVERED");
    }

    @Test
    void aServerThatIsSlowToSaveAgainFailsTheDrill() {
        String url = "jdbc:sqlite:" + folder.resolve("drill.db");
        DrillSettings settings = settings(byUrl(null, null), Set.of(Harm.PAUSE));

        DrillReport report = Drill.run(new GivenDatabase(List.of(url)), settings, (faults, acknowledged) -> {
            try (Connection blocker = DriverManager.getConnection(url);
                    Statement statement = blocker.createStatement()) {
                statement.execute("PRAGMA busy_timeout = 60000");
                statement.execute("BEGIN IMMEDIATE");
                Waiting.sleep(10_001);
            } catch (SQLException error) {
                throw new IllegalStateException(error);
            }
        });

        assertThat(report.passed()).isFalse();
        assertThat(report.findings()).extracting(Finding::kind).containsOnly(Finding.Kind.SLOW);
    }

    @Test
    void sqlitePassesUntilAWriteIsDoubledOrLostBehindTheEnginesBacks() throws SQLException {
        String url = "jdbc:sqlite:" + folder.resolve("drill.db");
        try (Drill drill = new Drill(new GivenDatabase(List.of(url)), settings(3))) {
            drill.play((faults, acknowledged) -> {});
            DrillReport honest = drill.check();
            assertThat(allButSlowness(honest)).isEmpty();
            assertThat(honest.faultsByKind()).containsOnlyKeys(Harm.KILL, Harm.PAUSE, Harm.HURRIED_CLOSE);
            assertThat(query(url, "SELECT count(*) FROM " + drill.tablePrefix() + "fragments"))
                    .doesNotContain("0");

            // With its ledger gone, the store takes an old receipt for a new one.
            query(url, "DELETE FROM " + drill.tablePrefix() + "ledger");
            repeatOnePurchase(drill, url);
            assertThat(allButSlowness(drill.check()))
                    .extracting(Finding::kind)
                    .containsExactly(Finding.Kind.DUPLICATED);

            query(url, "DELETE FROM " + drill.tablePrefix() + "fragments");
            assertThat(drill.check().findings()).extracting(Finding::kind).contains(Finding.Kind.BROKEN);

            query(url, "DELETE FROM " + drill.tablePrefix() + "headers");
            query(url, "DELETE FROM " + drill.tablePrefix() + "versions");
            assertThat(drill.check().count(Finding.Kind.LOST)).isEqualTo(honest.acknowledged());
        }
    }

    @Test
    void aDrillThatAcknowledgedNothingFails() {
        try (Database database = OwnDatabase.SQLITE.start(List.of());
                Drill drill = new Drill(database, settings(1))) {
            assertThat(drill.check().findings()).singleElement().asString().contains("Nothing was acknowledged");
        }
    }

    @Test
    void anInterruptedDrillLeavesOnlyTheUsersOwnTables() throws SQLException {
        String url = TestDatabases.postgres() + "&password=hunter2";
        String usersOwn = TestDatabases.freshPrefix();
        Savetick.builder().jdbc(url).tablePrefix(usersOwn).build().close();
        String tables = "SELECT tablename FROM pg_tables ORDER BY 1";
        List<String> before = query(url, tables);
        List<ProcessHandle> servers = new ArrayList<>();

        assertThatThrownBy(() -> Drill.run(new GivenDatabase(List.of(url)), settings(50), (faults, acknowledged) -> {
                    ProcessHandle.current()
                            .children()
                            .filter(child -> commandLine(child).contains("-XX:+DisplayVMOutputToStderr"))
                            .forEach(servers::add);
                    assertThat(servers)
                            .isNotEmpty()
                            .noneMatch(server -> commandLine(server).contains("hunter2"));
                    Thread.currentThread().interrupt();
                }))
                .hasMessageContaining("interrupted");

        assertThat(Thread.interrupted()).isTrue();
        assertThat(servers).noneMatch(ProcessHandle::isAlive);
        assertThat(query(url, tables)).isEqualTo(before).contains(usersOwn + "headers");
    }

    /** Causes each of the faults once, and closes the database. */
    private static DrillReport passes(Database database, ConnectionSettings connections, Set<Harm> faults) {
        try (database) {
            DrillReport report = Drill.run(database, settings(connections, faults), (done, acknowledged) -> {});

            assertThat(allButSlowness(report)).isEmpty();
            assertThat(report.slowestRecovery()).isLessThan(TIME_ON_A_BUSY_MACHINE);
            assertThat(report.faultsByKind()).containsOnlyKeys(faults);
            if (faults.equals(SERVER_FAULTS)) {
                assertThat(report.acknowledgedByKind()).containsKeys("save", "trade", "gift", "message", "purchase");
            }
            return report;
        }
    }

    private static List<Finding> allButSlowness(DrillReport report) {
        return report.findings().stream()
                .filter(finding -> finding.kind() != Finding.Kind.SLOW)
                .toList();
    }

    private static Database startMariaDb(OwnDatabase kind) {
        // Where that server is provided, its programs are installed.
        assertThat(TestDatabases.mariadb()).isNotEmpty();
        return kind.start(List.of());
    }

    private static ConnectionSettings byUrl(Driver driver, Failover failover) {
        return new ConnectionSettings(true, false, driver, failover);
    }

    private static DrillSettings settings(ConnectionSettings connections, Set<Harm> faults) {
        return new DrillSettings(faults.size(), 2, 12, 1, connections, faults, null);
    }

    private static void repeatOnePurchase(Drill drill, String url) {
        try (Savetick engine = drill.engine(url)) {
            Profiles<Player> players = Player.store(engine);
            for (int key = 0; key < settings(1).players(); key++) {
                Profile<Player> profile = players.key(key);
                Optional<String> receipt = profile.view().await(Waiting.PATIENCE).stream()
                        .flatMap(view -> view.data().marks().stream())
                        .filter(mark -> mark.startsWith("purchase"))
                        .findFirst();
                if (receipt.isPresent()) {
                    profile.purchase(receipt.get(), Player.mark(receipt.get())).await(Waiting.PATIENCE);
                    return;
                }
            }
        }
    }

    private static DrillSettings settings(int faults) {
        return new DrillSettings(faults, 2, 12, 1, byUrl(null, null), Set.of(), null);
    }

    private static String commandLine(ProcessHandle process) {
        try {
            return Files.readString(Path.of("/proc", Long.toString(process.pid()), "cmdline"));
        } catch (IOException notLinux) {
            return process.info().commandLine().orElse("");
        }
    }

    private static List<String> query(String url, String sql) throws SQLException {
        List<String> column = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        column.add(rows.getString(1));
                    }
                }
            }
        }
        return column;
    }
}
