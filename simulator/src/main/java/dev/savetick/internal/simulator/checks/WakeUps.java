package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.engine.session.SessionEntry;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.model.session.SessionState;
import dev.savetick.internal.model.session.Step;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.Objects;

/** Before each tick, steps the records that the loop is about to skip, and throws the outcome away. */
public final class WakeUps implements Workload {
    private final World world;
    private final Tampering transitions;

    public WakeUps(World world, Tampering transitions) {
        this.world = world;
        this.transitions = transitions;
    }

    @Override
    public void beforeTick(Server server) {
        if (server.engine().sessions().isEmpty()) {
            return;
        }
        Moment moment = new Moment(server.machine().clockMillis(), 1, null);
        for (SessionEntry<?> entry : server.engine().sessions().entries()) {
            SessionState state = entry.cell().state();
            if (state != null && !entry.isDue(moment.now())) {
                Step step = transitions.step(state, entry.input(moment));
                if (!Objects.equals(state, step.next())
                        || step.job() != null
                        || !step.notices().isEmpty()) {
                    world.fail(
                            Invariant.NO_MISSED_WAKE_UP,
                            entry.cell().id() + " on " + server.machine().name()
                                    + " is not due, yet a step would move it on from "
                                    + state.getClass().getSimpleName() + ".");
                }
            }
        }
    }
}
