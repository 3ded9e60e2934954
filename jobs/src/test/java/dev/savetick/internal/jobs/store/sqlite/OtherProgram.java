package dev.savetick.internal.jobs.store.sqlite;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;

/** A plain SQLite client in a process of its own, which opens the file for each statement and closes it again. */
final class OtherProgram implements AutoCloseable {
    private final Process process;
    private final BufferedReader answers;

    OtherProgram() throws IOException {
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherProgram.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        answers = process.inputReader();
    }

    /** The first value of the result, "done" if there is none, or the error. */
    String run(Path file, String sql) {
        try {
            process.outputWriter().write(file + "\n" + sql + "\n");
            process.outputWriter().flush();
            return answers.readLine();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset()));
        for (String file = in.readLine(); file != null; file = in.readLine()) {
            System.out.println(answer(file, in.readLine()));
        }
    }

    private static String answer(String file, String sql) {
        try (Connection connection = new org.sqlite.JDBC().connect("jdbc:sqlite:" + file, new Properties());
                Statement statement = connection.createStatement()) {
            statement.execute("PRAGMA busy_timeout = " + (sql.startsWith("BEGIN") ? 0 : 30_000));
            return statement.execute(sql) ? statement.getResultSet().getString(1) : "done";
        } catch (SQLException error) {
            return error.getMessage().replace('\n', ' ');
        }
    }
}
