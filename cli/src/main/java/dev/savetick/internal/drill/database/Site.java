package dev.savetick.internal.drill.database;

import dev.savetick.internal.drill.system.Child;
import dev.savetick.internal.drill.system.DrillException;
import dev.savetick.internal.drill.system.Relay;
import dev.savetick.internal.drill.system.Scratch;
import dev.savetick.internal.drill.system.Waiting;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The folder, ports, password and processes of a database that the drill started. */
final class Site implements AutoCloseable {
    static final String USER = "drill";

    /** Below the ports that the kernel gives to outgoing connections, which could take one during a restart. */
    private static final int FIRST_PORT = 20_000;

    private static final int PORTS = 12_000;
    private static final String NOBODY = "65534";
    private static final int START_TRIES = 3;

    private final SecureRandom random = new SecureRandom();
    private final String password =
            HexFormat.of().toHexDigits(random.nextLong()) + HexFormat.of().toHexDigits(random.nextLong());
    private final boolean asRoot = "root".equals(System.getProperty("user.name"));
    private final Scratch scratch = Scratch.create();
    private final Programs programs;
    private final Set<Integer> ports = new HashSet<>();
    private final List<Child> children = new ArrayList<>();

    private Site(Programs programs) {
        this.programs = programs;
    }

    /** Leaves nothing behind if the database does not start. */
    static Database host(List<Path> programFolders, Function<Site, Database> start) {
        Site site = new Site(new Programs(programFolders));
        try {
            site.giveAway(site.scratch.folder());
            return start.apply(site);
        } catch (RuntimeException error) {
            site.close();
            throw error;
        }
    }

    Scratch scratch() {
        return scratch;
    }

    String password() {
        return password;
    }

    String url(String scheme, int port, String database) {
        return "jdbc:" + scheme + "://" + Relay.HOST + ":" + port + "/" + database + "?user=" + USER + "&password="
                + password;
    }

    int freePort() {
        for (int tries = 0; tries < PORTS; tries++) {
            int port = FIRST_PORT + random.nextInt(PORTS);
            try (ServerSocket probe = Relay.listen(port)) {
                if (ports.add(probe.getLocalPort())) {
                    return port;
                }
            } catch (IOException taken) {
                // Try another.
            }
        }
        throw new DrillException("Found no free port on " + Relay.HOST + ".");
    }

    /** Runs a program to its end. */
    void run(ProcessBuilder command) {
        Child child = start(command, "setup");
        if (!child.awaitExit() || !child.succeeded()) {
            throw new DrillException("A step in setting up the database failed: " + child.lastWords());
        }
    }

    /** Starts a server and waits for a line in its log. What is left of a killed one can spoil the first try. */
    Child serve(ProcessBuilder command, String name, String readyText) {
        for (int tries = 1; ; tries++) {
            Child server = start(command, name);
            boolean answered =
                    Waiting.until(() -> !server.isAlive() || server.log().contains(readyText));
            if (answered && server.isAlive()) {
                return server;
            } else if (!answered || tries == START_TRIES) {
                throw new DrillException("The database did not start: " + server.lastWords());
            }
            Waiting.sleep(1000);
        }
    }

    /** PostgreSQL refuses to run as root, and so in effect does the rsync that Galera copies a node with. */
    ProcessBuilder command(String program, List<String> arguments) {
        List<String> words = new ArrayList<>();
        if (asRoot) {
            words.addAll(List.of(programs.find("setpriv"), "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        words.add(programs.find(program));
        words.addAll(arguments);
        return isolated(words);
    }

    /** For a program that takes {@code --user}, which may then lie in a folder that only root can enter. */
    ProcessBuilder commandThatDropsRoot(String program, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(programs.find(program)));
        words.addAll(arguments);
        if (asRoot) {
            words.add("--user=" + NOBODY);
        }
        return isolated(words);
    }

    private ProcessBuilder isolated(List<String> words) {
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(scratch.folder().toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD);
        // The user's own settings, such as PGHOST, must not lead a program to another server.
        command.environment().keySet().retainAll(Set.of("PATH", "LD_LIBRARY_PATH"));
        command.environment()
                .putAll(Map.of(
                        "HOME",
                        scratch.folder().toString(),
                        "TMPDIR",
                        scratch.folder().toString(),
                        "PGPASSWORD",
                        password,
                        "MYSQL_PWD",
                        password));
        return command;
    }

    Path write(String name, String content) {
        return giveAway(scratch.write(name, content));
    }

    @Override
    public void close() {
        children.forEach(Child::close);
        scratch.close();
    }

    private Child start(ProcessBuilder command, String name) {
        children.removeIf(child -> !child.isAlive());
        Child child = Child.start(command, scratch.resolve(name + ".log"));
        children.add(child);
        return child;
    }

    private Path giveAway(Path path) {
        try {
            return asRoot ? Files.setAttribute(path, "unix:uid", Integer.parseInt(NOBODY)) : path;
        } catch (IOException error) {
            throw new DrillException("Cannot give " + path + " to an unprivileged user", error);
        }
    }
}
