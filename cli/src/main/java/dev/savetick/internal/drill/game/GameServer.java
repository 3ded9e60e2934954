package dev.savetick.internal.drill.game;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.savetick.Event;
import dev.savetick.OpenOptions;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Waiting;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A drill's server process. Its first line of input is the database's URL, which may hold a password. Each further one
 * is a {@link Request}. It halts when its input ends or its time is up. It may be run on an earlier release, so it uses
 * only the public API of 1.0.0.
 */
public final class GameServer {
    public static final Duration LEASE = Duration.ofMillis(1500);
    public static final String COPIED_FILES = "COPIED_FILES";

    private static final int WORKERS = 2;
    private static final long TICK_MILLIS = 50;
    private static final long RECONNECT_MILLIS = 250;
    private static final Set<Event.Kind> NOTABLE = Set.of(
            Event.Kind.LOCK_IN_DOUBT,
            Event.Kind.RECOVERED,
            Event.Kind.NOT_RECOVERED,
            Event.Kind.DAMAGED,
            Event.Kind.STORE_ERROR);

    /** The first word of a line from the drill. */
    public enum Request {
        /** Followed by the time that it has. */
        CLOSE,
        /** The same, after a last change to each player. */
        CHANGE_AND_CLOSE,
        /** Followed by a folder, whose files it reads. */
        COPY
    }

    /** What a server is told on its command line. */
    public record Orders(
            String name,
            String tablePrefix,
            int players,
            long seed,
            Duration lifetime,
            Path recoveryFolder,
            boolean dataSource) {
        public List<String> toArguments() {
            return Stream.of(name, tablePrefix, players, seed, lifetime, recoveryFolder, dataSource)
                    .map(String::valueOf)
                    .toList();
        }

        static Orders parse(String[] words) {
            return new Orders(
                    words[0],
                    words[1],
                    Integer.parseInt(words[2]),
                    Long.parseLong(words[3]),
                    Duration.parse(words[4]),
                    Path.of(words[5]),
                    Boolean.parseBoolean(words[6]));
        }
    }

    private final Orders orders;
    private final BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    private final FileOutputStream output = new FileOutputStream(FileDescriptor.out);
    private volatile @Nullable Duration timeToClose;
    private volatile boolean changesBeforeClosing;

    private GameServer(Orders orders) {
        this.orders = orders;
    }

    public static void main(String[] arguments) throws IOException {
        new GameServer(Orders.parse(arguments)).run();
    }

    /** What a server needs beside a release's jar. */
    public static List<Class<?>> classes() {
        return List.of(GameServer.class, Workload.class, Player.class, Word.class, Waiting.class, DrillException.class);
    }

    private void run() throws IOException {
        haltAfter(() -> Waiting.sleep(orders.lifetime().toMillis()));
        String url = Objects.requireNonNull(input.readLine(), "The drill sent no URL.");
        haltAfter(() -> input.lines().forEach(this::obey));
        warmUp();
        Savetick engine = connect(url);
        Workload workload =
                new Workload(engine, orders.players(), orders.name(), new SplittableRandom(orders.seed()), this::say);
        say(Word.STARTED + " " + orders.name());
        while (timeToClose == null) {
            engine.tick();
            workload.reportOutcomes();
            workload.play();
            Waiting.sleep(TICK_MILLIS);
        }
        if (changesBeforeClosing) {
            workload.changeWithoutSaving();
        }
        boolean leftWork = engine.close(timeToClose).recoveryFile().isPresent();
        workload.reportOutcomes();
        System.exit(leftWork ? 1 : 0);
    }

    /** A JVM's first save loads many classes. On a busy machine that would use up the time to save again. */
    private void warmUp() {
        try (Savetick engine =
                Savetick.builder().inMemory().tickEvery(Duration.ofMillis(1)).build()) {
            Session<Player> session =
                    Player.store(engine).key(0).open(OpenOptions.defaults().timeout(Waiting.PATIENCE));
            session.opened().await(Waiting.PATIENCE);
            session.update(player -> player.restocked(new SplittableRandom(orders.seed())));
            session.save().await(Waiting.PATIENCE);
        }
    }

    private void obey(String line) {
        String[] words = line.split(" ", 2);
        Request request = Request.valueOf(words[0]);
        if (request == Request.COPY) {
            copy(Path.of(words[1]));
        } else {
            changesBeforeClosing = request == Request.CHANGE_AND_CLOSE;
            timeToClose = Duration.parse(words[1]);
        }
    }

    /** The harm is in opening and closing the files, so the copy goes nowhere. */
    private void copy(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Files.copy(file, OutputStream.nullOutputStream());
            }
            say(Word.SAW + " " + COPIED_FILES);
        } catch (IOException error) {
            System.err.println("Cannot copy the files: " + error);
            throw new UncheckedIOException(error);
        }
    }

    /** The database may be down just now. */
    private Savetick connect(String url) {
        Savetick.Builder builder = orders.dataSource()
                ? Savetick.builder().dataSource(pool(url))
                : Savetick.builder().jdbc(url);
        while (true) {
            try {
                return builder.tablePrefix(orders.tablePrefix())
                        .serverName(orders.name())
                        .lease(LEASE)
                        .workers(WORKERS)
                        .recoveryFolder(orders.recoveryFolder())
                        .onEvent(this::tell)
                        .build();
            } catch (SavetickException unreachable) {
                System.err.println(unreachable.getMessage());
                Waiting.sleep(RECONNECT_MILLIS);
            }
        }
    }

    /** With HikariCP's defaults, as most games have it, except that it is small and starts during an outage. */
    private static DataSource pool(String url) {
        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setMaximumPoolSize(WORKERS + 2);
        config.setInitializationFailTimeout(-1);
        return new HikariDataSource(config);
    }

    private void tell(Event event) {
        if (event.kind() == Event.Kind.ENDED) {
            event.reason().ifPresent(reason -> say(Word.SAW + " " + reason));
        } else if (NOTABLE.contains(event.kind())) {
            say(Word.SAW + " " + event.kind());
        }
    }

    /** One short write to a pipe arrives whole or not at all, and survives the writer's death. */
    private void say(String line) {
        try {
            output.write((line + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException drillIsGone) {
            Runtime.getRuntime().halt(1);
        }
    }

    private static void haltAfter(Runnable wait) {
        Thread thread = new Thread(() -> {
            try {
                wait.run();
            } finally {
                Runtime.getRuntime().halt(1);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
