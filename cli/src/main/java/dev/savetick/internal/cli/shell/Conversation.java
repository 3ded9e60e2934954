package dev.savetick.internal.cli.shell;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.cli.command.Output;
import dev.savetick.internal.cli.command.Terminal;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads commands and answers each in turn. It has a thread of its own, because a wait for input cannot be interrupted. */
final class Conversation {
    private final Map<String, Verb> verbs = new LinkedHashMap<>();
    private final Terminal terminal;
    private final Output output;
    private final Object answering = new Object();
    private volatile boolean listening = true;
    private volatile @Nullable Throwable broken;

    Conversation(List<Verb> offered, Terminal terminal, Output output) {
        this.terminal = terminal;
        this.output = output;
        Stream.concat(offered.stream(), Stream.of(new Verb("help", this::help), new Verb("quit", this::quit)))
                .forEach(verb -> verbs.put(verb.name(), verb));
    }

    void start(Runnable whenOver) {
        Thread thread = new Thread(() -> run(whenOver), "savetick-shell");
        thread.setDaemon(true);
        thread.start();
    }

    void stopListening() {
        listening = false;
        output.endPrompt();
    }

    /** Waits for the answer to the command under way, which a closed engine no longer holds up. */
    void finish() {
        synchronized (answering) {
            if (broken != null) {
                throw CommandFailure.of(broken);
            }
        }
    }

    private void run(Runnable whenOver) {
        try {
            converse();
        } catch (IOException | RuntimeException | Error thrown) {
            broken = thrown;
        } finally {
            whenOver.run();
        }
    }

    private void converse() throws IOException {
        if (terminal.typed()) {
            output.note("Type help for the commands. quit or Ctrl-D saves everything and ends.");
        }
        output.prompt();
        Lines lines = new Lines(terminal.in());
        while (listening && !lines.hasEnded()) {
            try {
                hear(new Words(lines.next()));
            } catch (CommandFailure unreadable) {
                output.jsonLine(unreadable.toJson());
            }
            if (terminal.out().checkError()) {
                throw new IOException("stdout was closed, so the remaining commands were not run.");
            }
            if (listening && !lines.hasEnded()) {
                output.prompt();
            }
        }
    }

    private void hear(Words words) {
        output.endPrompt();
        synchronized (answering) {
            if (listening && words.hasMore()) {
                output.jsonLine(answer(words));
            }
        }
    }

    private Json answer(Words words) {
        String usage = "";
        try {
            Verb verb = verb(words.text("The command"));
            usage = " Usage: " + verb.usage();
            Json answer = Json.object().set("/ok", true);
            for (Map.Entry<String, Json> field :
                    verb.action().apply(words).members().entrySet()) {
                answer = answer.set("/" + field.getKey(), field.getValue());
            }
            return answer;
        } catch (IllegalArgumentException malformed) {
            return new CommandFailure(CommandFailure.USAGE, malformed.getMessage() + usage).toJson();
        } catch (Shell.Undecided undecided) {
            return undecided.toJson();
        } catch (RuntimeException thrown) {
            return CommandFailure.of(thrown).toJson();
        }
    }

    private Verb verb(String name) {
        Verb verb = verbs.get(name.toLowerCase(Locale.ROOT));
        if (verb == null) {
            throw new CommandFailure(
                    "unknown_command",
                    Text.quote(name) + " is not a command. Use " + String.join(", ", verbs.keySet()) + ".");
        }
        return verb;
    }

    private Json help(Words words) {
        words.end();
        return Json.object()
                .set(
                        "/commands",
                        Json.array(verbs.values().stream()
                                .map(verb -> Json.of(verb.usage()))
                                .toList()));
    }

    private Json quit(Words words) {
        words.end();
        stopListening();
        return Json.object();
    }
}
