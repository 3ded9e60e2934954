package dev.savetick.internal.simulator.checks;

import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Order;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.Map;

/** Of the sessions that have asked for a profile, the one whose request reached the store last must get it. */
public final class HandOvers implements Workload {
    private final World world;

    /** Who has made the newest request since each lock last moved. */
    private final Map<ProfileId, SessionJob.TakeLock> newest = new HashMap<>();

    public HandOvers(World world) {
        this.world = world;
    }

    @Override
    public void landed(Landed write) {
        for (Order order : write.orders()) {
            if (order.job() instanceof SessionJob.TakeLock take) {
                review(write, take);
            }
        }
        if (!newest.isEmpty()) {
            write.headers().stream().filter(Landed.HeaderChange::startsEpoch).forEach(it -> newest.remove(it.id()));
        }
    }

    private void review(Landed write, SessionJob.TakeLock take) {
        ProfileId id = take.terms().id();
        SessionJob.TakeLock rival = newest.getOrDefault(id, take);
        for (Mutation mutation : write.write().mutations()) {
            if (mutation.action() == Mutation.Action.PUT && mutation.key().equals(Keys.request(id))) {
                newest.put(id, take);
            } else if (mutation.action() == Mutation.Action.PUT
                    && mutation.key().equals(Keys.header(id))) {
                // A session that never heard of its own request counts as a newcomer.
                world.require(
                        take.request() == 0
                                || rival.terms().holder().equals(take.terms().holder())
                                || wasErased(write, id),
                        Invariant.NEWEST_REQUEST_WINS,
                        () -> take.terms().holder().server() + " took " + id + " though "
                                + rival.terms().holder().server() + " had asked for it later.");
            }
        }
    }

    /** An erasure takes a request away, and its number is given out again. */
    private static boolean wasErased(Landed write, ProfileId id) {
        return write.headers().stream()
                .anyMatch(it -> it.id().equals(id) && it.before().lock().erasedEpoch() > 0);
    }
}
