package dev.savetick.internal.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * What a command has of the outside world. Tests supply their own.
 *
 * @param typed whether a person types the input
 * @param watched whether {@code err} goes to a screen
 */
public record Terminal(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        Map<String, String> environment,
        boolean typed,
        boolean watched) {

    public static Terminal system() {
        // Java cannot tell which single stream is a terminal, so the launcher does.
        String terminals = System.getProperty("savetick.terminals");
        if (terminals == null) {
            terminals = hasConsole() ? "in,out,err" : "";
        }
        Map<String, String> environment = new HashMap<>(System.getenv());
        if (!terminals.contains("out")) {
            environment.put("NO_COLOR", "1");
        }
        return new Terminal(
                System.in,
                utf8(FileDescriptor.out),
                utf8(FileDescriptor.err),
                environment,
                terminals.contains("in"),
                terminals.contains("err"));
    }

    boolean showsColour() {
        return watched && environment.getOrDefault("NO_COLOR", "").isEmpty() && !"dumb".equals(environment.get("TERM"));
    }

    /** Java 22 to 24 have a console also when the streams are pipes. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasConsole() {
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }

    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
    }
}
