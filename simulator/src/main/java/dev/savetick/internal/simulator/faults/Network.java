package dev.savetick.internal.simulator.faults;

import dev.savetick.internal.simulator.world.Link;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.RunningJob;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.Map;

/** The link of a seeded run: the chances, each machine's troubles, and the faults that a schedule has aimed at a write. */
public final class Network implements Link {
    private static final int THROTTLED_RATE = 700;
    private static final int LATE_LEASES = 2;

    private final World world;

    private final Map<Integer, Aimed> aimed = new HashMap<>();
    private ChanceFaults chanceFaults = ChanceFaults.CALM;
    private long aimedDelayMillis;
    private int lateWrites;

    private record Aimed(Fate fate, long delayMillis) {}

    public Network(World world) {
        this.world = world;

        world.connectThrough(this);
    }

    public void change(ChanceFaults newChances) {
        chanceFaults = newChances;
    }

    /** Decides the machine's next write, heartbeats and polls apart. */
    public void aim(Machine machine, Fate fate, long delayMillis) {
        aimed.put(machine.index(), new Aimed(fate, delayMillis));
    }

    /** No new fault strikes, though writes that are already late still land. */
    public void calmDown() {
        chanceFaults = ChanceFaults.CALM;
        aimed.clear();
        world.machines().forEach(Machine::heal);
    }

    /** Also repairs the damaged rows. */
    public void heal() {
        calmDown();
        world.database().repair();
    }

    public boolean hasLateWrites() {
        return lateWrites > 0;
    }

    @Override
    public boolean admits(RunningJob job, boolean isWrite) {
        // Polls are most of all calls and the least telling, so fewer of them wait.
        if (!strikes(job, job.isRoutine() ? chanceFaults.gapRate() / 4 : chanceFaults.gapRate())) {
            return true;
        }
        int longest = strikes(job, chanceFaults.stragglerRate()) ? leaseMillis() : chanceFaults.latencyMillis();
        postpone(1 + job.luck().nextInt(longest), job::resume);
        return false;
    }

    @Override
    public Fate fate(RunningJob job, boolean isWrite) {
        Machine machine = job.machine();
        Aimed shot = isWrite && !job.isRoutine() ? aimed.remove(machine.index()) : null;
        aimedDelayMillis = shot == null ? 0 : shot.delayMillis;
        if (machine.has(Machine.Trouble.CUT_OFF)) {
            return job.luck().nextInt(4) == 0 ? Fate.TIMES_OUT : Fate.FAILS;
        } else if (shot != null) {
            return shot.fate;
        } else if (isWrite && machine.has(Machine.Trouble.REFUSED)) {
            return Fate.IS_REFUSED;
        }
        return machine.has(Machine.Trouble.THROTTLED) && strikes(job, THROTTLED_RATE)
                ? Fate.FAILS
                : byChance(job, isWrite);
    }

    @Override
    public boolean tearsReads(RunningJob job) {
        return strikes(job, chanceFaults.tornReadRate());
    }

    @Override
    public void delay(RunningJob job, Runnable lateWrite) {
        int longest = job.luck().nextBoolean() ? 4 * world.setup().tickMillis() : LATE_LEASES * leaseMillis();
        lateWrites++;
        postpone(aimedDelayMillis > 0 ? aimedDelayMillis : 1 + job.luck().nextInt(longest), () -> {
            lateWrites--;
            lateWrite.run();
        });
    }

    @Override
    public void reply(RunningJob job, Runnable post) {
        if (strikes(job, chanceFaults.gapRate() / 2)) {
            postpone(job.luck().nextInt(chanceFaults.latencyMillis()), post);
        } else {
            post.run();
        }
        if (strikes(job, chanceFaults.echoRate())) {
            postpone(chanceFaults.latencyMillis() + job.luck().nextInt(leaseMillis() / 2), post);
        }
    }

    void postpone(long millis, Runnable event) {
        world.calm().disturb(millis);
        world.after(millis, event);
    }

    private Fate byChance(RunningJob job, boolean isWrite) {
        if (strikes(job, chanceFaults.errorRate())) {
            return Fate.FAILS;
        } else if (strikes(job, chanceFaults.timeoutRate())) {
            return Fate.TIMES_OUT;
        } else if (isWrite && strikes(job, chanceFaults.lostReplyRate())) {
            return Fate.LOSES_REPLY;
        }
        return isWrite && strikes(job, chanceFaults.lateWriteRate()) ? Fate.LANDS_LATE : Fate.WORKS;
    }

    private boolean strikes(RunningJob job, int perThousand) {
        return perThousand > 0 && job.luck().nextInt(1000) < perThousand;
    }

    private int leaseMillis() {
        return world.setup().tuning().leaseMillis();
    }
}
