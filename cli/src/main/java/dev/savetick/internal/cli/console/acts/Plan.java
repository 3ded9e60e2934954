package dev.savetick.internal.cli.console.acts;

import dev.savetick.admin.ActionLog;
import dev.savetick.admin.ProgressListener;
import dev.savetick.internal.cli.console.data.Changes;
import dev.savetick.internal.cli.console.web.Link;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an act is going to do, as its preview says it. A planner fills it in, and nothing changes it afterwards. */
public final class Plan {
    @FunctionalInterface
    interface Work {
        /** {@code id} is for the message or the run, and is the same when the work is tried again. */
        Outcome perform(String id, ProgressListener listener) throws IOException;
    }

    private final String description;
    private final String verb;
    private final ActionLog log;
    private final Link back;
    private final Work work;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Runnable> preconditions = new ArrayList<>();
    private String target = "";
    private Changes changes = Changes.NONE;

    private @Nullable Work dryRun;
    private boolean repeatable;
    private boolean destructive;

    /** {@code description} is recorded, and {@code verb} stands on the button. */
    Plan(String description, String verb, ActionLog log, Link back, Work work) {
        this.description = description;
        this.verb = verb;
        this.log = log;
        this.back = back;
        this.work = work;
    }

    /** Whom it concerns. This is not recorded. */
    Plan on(String whom) {
        target = whom;
        return this;
    }

    Plan note(String sentence) {
        notes.add(sentence);
        return this;
    }

    Plan warn(String sentence) {
        return warnIf(true, sentence);
    }

    Plan warnIf(boolean applies, String sentence) {
        if (applies) {
            warnings.add(sentence);
        }
        return this;
    }

    Plan changing(Changes expected) {
        changes = expected;
        return this;
    }

    /** The check throws if what the preview showed is no longer there. */
    Plan onlyIf(Runnable check) {
        preconditions.add(check);
        return this;
    }

    /** For work on many keys. */
    Plan triedBy(Work trial) {
        dryRun = trial;
        return repeatable();
    }

    /** Doing the work again with the same id does nothing twice. */
    Plan repeatable() {
        repeatable = true;
        return this;
    }

    Plan destructive() {
        destructive = true;
        return this;
    }

    public String description() {
        return description;
    }

    public String verb() {
        return verb;
    }

    public String target() {
        return target;
    }

    public Link back() {
        return back;
    }

    public List<String> notes() {
        return notes;
    }

    public List<String> warnings() {
        return warnings;
    }

    public Changes changes() {
        return changes;
    }

    public boolean isDestructive() {
        return destructive;
    }

    public boolean isOnMany() {
        return dryRun != null;
    }

    boolean isRepeatable() {
        return repeatable;
    }

    ActionLog log() {
        return log;
    }

    Work work() {
        return work;
    }

    Optional<Work> dryRun() {
        return Optional.ofNullable(dryRun);
    }

    void checkPreconditions() {
        preconditions.forEach(Runnable::run);
    }
}
