package dev.savetick.internal.cli.shell;

import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Profile;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.cli.command.CommandFailure;
import dev.savetick.internal.model.Text;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Opens, changes, saves and releases profiles. */
final class SessionVerbs {
    private final Shell shell;
    private final Cautions cautions;

    SessionVerbs(Shell shell, Cautions cautions) {
        this.cautions = cautions;
        this.shell = shell;
    }

    List<Verb> all() {
        return List.of(
                new Verb("open KEY [wait|fail|steal]", this::open),
                new Verb("show KEY", this::show),
                new Verb("set KEY POINTER JSON", this::set),
                new Verb("add KEY POINTER N", this::add),
                new Verb("save KEY", this::save),
                new Verb("release KEY", this::release));
    }

    private Json open(Words words) {
        Profile<Json> profile = shell.profiles().key(words.text("KEY"));
        IfLocked choice = words.hasMore() ? ifLocked(words.text("The mode")) : IfLocked.HAND_OVER;
        words.end();
        if (choice == IfLocked.WAIT && profile.session().isPresent()) {
            throw new CommandFailure(
                    Reason.LOCKED, "This shell has it open, and would wait for itself. Release it first.");
        }
        Session<Json> session = profile.open(OpenOptions.defaults().ifLocked(choice));
        shell.remember(shell.await(session.opened(), session::status));
        if (session.metadata().version() == 0) {
            cautions.aboutKey(session.key());
        }
        return dataOf(session);
    }

    private Json show(Words words) {
        return dataOf(shell.open(onlyKey(words)));
    }

    private Json set(Words words) {
        return change("set", words.text("KEY"), Edit.set(words.text("POINTER"), words.json("JSON")));
    }

    private Json add(Words words) {
        String key = words.text("KEY");
        Edit edit = Edit.add(words.text("POINTER"), words.number("N"));
        words.end();
        return change("add", key, edit);
    }

    private Json save(Words words) {
        Session<Json> session = shell.open(onlyKey(words));
        shell.await(session.save(), session::status);
        return Json.object();
    }

    /** A hand-over is a release that has already happened, so it is no error here if it saved everything. */
    private Json release(Words words) {
        Session<Json> session = shell.latest(onlyKey(words));
        shell.await(session.release(), session::status);
        if (!Set.of(Reason.RELEASED, Reason.HANDED_OVER)
                .contains(session.endReason().orElseThrow())) {
            throw Shell.ended(session);
        }
        shell.forget(session);
        return Json.object();
    }

    private Json change(String verb, String key, Edit edit) {
        Session<Json> session = shell.latest(key);
        try {
            if (!session.tryUpdate(data -> data.apply(edit))) {
                throw Shell.ended(session);
            }
        } catch (IllegalArgumentException misfit) {
            throw new CommandFailure(Reason.INVALID, Text.describe(misfit));
        }
        shell.record(key, verb, edit.toString());
        return Json.object();
    }

    private static String onlyKey(Words words) {
        String key = words.text("KEY");
        words.end();
        return key;
    }

    private static Json dataOf(Session<Json> session) {
        return Json.object().set("/data", session.data());
    }

    private static IfLocked ifLocked(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "wait" -> IfLocked.WAIT;
            case "fail" -> IfLocked.FAIL;
            case "steal" -> IfLocked.STEAL;
            default ->
                throw new IllegalArgumentException(
                        Text.quote(word) + " is not wait, fail or steal. Put a key with spaces in quotes.");
        };
    }
}
