package dev.savetick.internal.engine.loop;

import dev.savetick.internal.jobs.feature.recovery.RecoveryFolder;
import dev.savetick.internal.model.session.Input;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * Everything outside the loop's control. The simulator supplies its own.
 *
 * @param clockMillis monotonic
 * @param stopwatchNanos only tells how long a tick has run; no record sees it
 * @param pause lets a little time pass, while {@code close} waits
 */
public record Environment(
        LongSupplier clockMillis,
        LongSupplier stopwatchNanos,
        RandomGenerator random,
        JobExecutor executor,
        Runnable pause,
        RecoveryFolder recoveryFolder,
        BiFunction<SessionState, Input, Step> transitions,
        System.Logger log) {}
