package dev.savetick.internal.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.savetick.SavetickException;
import dev.savetick.internal.jobs.job.Failures;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.Problem;
import dev.savetick.outcome.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandFailureTest {
    @Test
    void aWorkerThatRanOutOfMemorySaysHowToAllowMore() {
        OutOfMemoryError error = new OutOfMemoryError("Java heap space");
        Refusal inDecoding = catchThrowableOfType(
                Refusal.class,
                () -> GameCode.call(Reason.INVALID, "It does not fit", () -> {
                    throw error;
                }));
        for (Problem problem : List.of(Failures.unexpected(error, true).problem(), inDecoding.problem())) {
            CommandFailure failure = CommandFailure.of(new SavetickException(problem.reason(), problem.message()));
            assertThat(failure.code()).isEqualTo("out_of_memory");
            assertThat(failure).hasMessageContaining("-Xmx");
        }
    }

    @Test
    void aThreadThatDiesForLackOfMemoryEndsTheCommand() {
        MemoryWatch watch = new MemoryWatch(Thread.currentThread());
        watch.uncaughtException(Thread.currentThread(), new OutOfMemoryError());
        assertThat(Thread.interrupted()).isTrue();
        assertThat(CommandFailure.of(watch.causeOf(new InterruptedException())).code())
                .isEqualTo("out_of_memory");
    }
}
