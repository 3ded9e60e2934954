package dev.savetick.internal.cli.command;

import dev.savetick.SavetickException;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.store.StoreException;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** A refusal, with a code that scripts may depend on and a message that names the cause and the remedy. */
public final class CommandFailure extends RuntimeException {
    /** The code of wrong usage, which exits with status 2. */
    public static final String USAGE = "usage";

    private static final long serialVersionUID = 1;

    private final String code;

    public CommandFailure(String code, String message) {
        super(message);
        this.code = code;
    }

    public CommandFailure(Reason reason, String message) {
        this(reason.name().toLowerCase(Locale.ROOT), message);
    }

    /** Explains anything that was thrown. */
    public static CommandFailure of(Throwable thrown) {
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof UncheckedIOException
                || thrown instanceof CompletionException
                || thrown instanceof ExecutionException;
        if (wrapper && cause != null) {
            return of(cause);
        } else if (thrown instanceof CommandFailure failure) {
            return failure;
        } else if (thrown instanceof SavetickException refused) {
            return quotesOutOfMemory(refused.getMessage())
                    ? outOfMemory()
                    : new CommandFailure(refused.reason(), refused.getMessage());
        } else if (thrown instanceof StoreException) {
            return new CommandFailure(Reason.STORE_ERROR, Text.describe(thrown));
        } else if (thrown instanceof InvalidPathException path
                && !path.getInput().matches("\\p{ASCII}*")) {
            return new CommandFailure(
                    USAGE, "Java cannot name the file " + path.getInput() + " in this locale. " + Arguments.USE_UTF8);
        } else if (thrown instanceof IllegalArgumentException) {
            return new CommandFailure(USAGE, Text.describe(thrown));
        } else if (thrown instanceof IOException) {
            return new CommandFailure("file_error", describeFile(thrown));
        } else if (thrown instanceof OutOfMemoryError) {
            return outOfMemory();
        }
        return new CommandFailure(
                "internal", "Unexpected " + thrown + ". This is a bug in Savetick; please report it.");
    }

    /** The engine has no reason of its own for this, and quotes the error that its worker met. */
    private static boolean quotesOutOfMemory(String message) {
        return message.contains("java.lang.OutOfMemoryError")
                || message.contains(": Java heap space")
                || message.contains(": GC overhead limit");
    }

    private static CommandFailure outOfMemory() {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        String option = "-Xmx" + Math.max(1, Math.round(megabytes / 512.0)) + "g";
        return new CommandFailure(
                "out_of_memory",
                "Out of memory: Java may use only " + megabytes
                        + " MB here, and a profile can take 16 times its size. Allow more with SAVETICK_JAVA_OPTS="
                        + option + ", or with java " + option + " -jar.");
    }

    private static String describeFile(Throwable thrown) {
        if (thrown instanceof NoSuchFileException) {
            return "There is no file " + thrown.getMessage() + ". Check the path and its folder.";
        } else if (thrown instanceof AccessDeniedException) {
            return "Access to " + thrown.getMessage() + " is denied. Check its permissions.";
        }
        return "A file could not be read or written: " + Text.describe(thrown);
    }

    public String code() {
        return code;
    }

    public Json toJson() {
        return Json.object().set("/ok", false).set("/error", code).set("/message", String.valueOf(getMessage()));
    }
}
