package dev.savetick.internal.simulator.exhaustive;

import dev.savetick.internal.simulator.world.Link;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Holds back each store call of each session, and each late write, until it is chosen. Heartbeats and polls pass. */
final class StepGate implements Link {
    private static final List<Fate> WRITE_FAULTS = List.of(Fate.FAILS, Fate.LOSES_REPLY, Fate.LANDS_LATE);

    private final List<Call> calls = new ArrayList<>();
    private final List<Runnable> lateWrites = new ArrayList<>();
    private Fate next = Fate.WORKS;
    private int faultsLeft;
    private boolean open;

    private record Call(RunningJob job, boolean isWrite) {}

    /** One thing that could happen next. */
    record Choice(Supplier<String> name, Runnable take) {}

    StepGate(int faults) {
        faultsLeft = faults;
    }

    List<Choice> choices() {
        List<Choice> choices = new ArrayList<>();
        for (Call call : calls) {
            choices.add(letting(call, Fate.WORKS));
            if (call.isWrite && faultsLeft > 0) {
                WRITE_FAULTS.forEach(fault -> choices.add(letting(call, fault)));
            }
        }
        lateWrites.forEach(write -> choices.add(new Choice(() -> "the late write arrives", () -> {
            lateWrites.remove(write);
            write.run();
        })));
        return choices;
    }

    /** Lets everything through, the late writes only after the others have had time to finish. */
    void open(World world) {
        open = true;
        calls.forEach(call -> world.after(0, call.job::resume));
        lateWrites.forEach(write -> world.after(3L * world.setup().tickMillis(), write));
    }

    @Override
    public boolean admits(RunningJob job, boolean isWrite) {
        if (open || job.isRoutine()) {
            return true;
        }
        calls.add(new Call(job, isWrite));
        return false;
    }

    @Override
    public Fate fate(RunningJob job, boolean isWrite) {
        return next;
    }

    @Override
    public void delay(RunningJob job, Runnable lateWrite) {
        lateWrites.add(lateWrite);
    }

    private Choice letting(Call call, Fate fate) {
        Supplier<String> name = () -> call.job.machine().name() + ": " + call.job.describe(call.isWrite, fate);
        return new Choice(name, () -> {
            calls.remove(call);
            faultsLeft -= fate == Fate.WORKS ? 0 : 1;
            next = fate;
            call.job.resume();
            next = Fate.WORKS;
        });
    }
}
