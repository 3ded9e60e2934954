package dev.savetick.internal.cli.command;

import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.Report;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.internal.jobs.store.connect.SqlStores;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Writes each change that the command makes to the log of actions, with who made it and why. */
public final class Recording {
    private static final Duration ANY_TIME = Duration.ofDays(1);
    private static final Set<String> UNDECIDED =
            Set.of("store_error", "timed_out", "closed", "out_of_memory", "internal");

    @Option(
            names = "--operator",
            paramLabel = "NAME",
            scope = ScopeType.INHERIT,
            description = "Your name, for the record of changes. Default: SAVETICK_OPERATOR, or else your login.")
    private @Nullable String operator;

    @Option(
            names = "--reason",
            paramLabel = "TEXT",
            scope = ScopeType.INHERIT,
            description = "Why you make the change, for the record.")
    private String reason = "";

    private final Map<String, String> environment;
    private final Output output;

    Recording(Map<String, String> environment, Output output) {
        this.environment = environment;
        this.output = output;
    }

    /** The record comes first, so no change lacks one. Without a key, {@code what} outlives every erasure, and must name no player. */
    public <R> R around(Savetick engine, @Nullable ProfileId key, String what, Supplier<R> change) {
        return around(engine, key, what, change, Recording::outcomeOf);
    }

    public <R> R around(
            Savetick engine, @Nullable ProfileId key, String what, Supplier<R> change, Function<R, String> outcome) {
        ActionLog log = logOf(engine, key);
        String id = UUID.randomUUID().toString();
        log.begin(id, operator(), SqlStores.redact(what), SqlStores.redact(reason))
                .await(ANY_TIME);
        R result;
        try {
            result = change.get();
        } catch (RuntimeException thrown) {
            CommandFailure failure = CommandFailure.of(thrown);
            if (!UNDECIDED.contains(failure.code())) {
                // Its message may name another player.
                end(log, id, "Refused: " + failure.code() + ".");
            }
            throw thrown;
        }
        end(log, id, outcome.apply(result));
        return result;
    }

    /** For the shell, which goes on through an outage, and so does not wait. */
    public void note(Savetick engine, ProfileId key, String what) {
        ActionLog log = logOf(engine, key);
        String id = UUID.randomUUID().toString();
        log.begin(id, operator(), SqlStores.redact(what), SqlStores.redact(reason));
        log.end(id, "Accepted by the shell.");
    }

    public String operator() {
        return Text.checkName(
                "operator's name",
                Optional.ofNullable(operator)
                        .or(() -> Optional.ofNullable(environment.get("SAVETICK_OPERATOR"))
                                .filter(it -> !it.isBlank())
                                .map(it -> Arguments.intact("SAVETICK_OPERATOR", it)))
                        .orElse(System.getProperty("user.name", "unknown")),
                100);
    }

    /** A change that gives false has found nothing to act on. */
    private static String outcomeOf(@Nullable Object result) {
        if (result instanceof Report report) {
            return "Changed " + report.keys() + ", skipped " + report.skipped() + ", failed " + report.errors() + ".";
        }
        return Objects.equals(result, false) ? "There was nothing to change." : "Done.";
    }

    private void end(ActionLog log, String id, String outcome) {
        try {
            log.end(id, SqlStores.redact(outcome)).await(ANY_TIME);
        } catch (SavetickException unrecorded) {
            output.note("warning: The outcome was not recorded. " + unrecorded.getMessage());
        }
    }

    private static ActionLog logOf(Savetick engine, @Nullable ProfileId key) {
        // A URL that was pasted in place of a key must not be stored with its password.
        return key == null || !SqlStores.redact(key.key()).equals(key.key())
                ? engine.admin().actions()
                : ((AdminHandle) engine.admin()).actions(key);
    }
}
