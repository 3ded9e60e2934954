package dev.savetick.internal.simulator.hosts;

import dev.savetick.CloseReport;
import dev.savetick.Profile;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.View;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.EngineBuilder;
import dev.savetick.internal.jobs.feature.dryrun.DryRunStore;
import dev.savetick.internal.jobs.store.ForwardingStore;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.jobs.store.WriteResult;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Tampering;
import dev.savetick.internal.simulator.world.Trace;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** An engine that plays on the world's real rows without writing any, and that its host then closes. */
public final class DryRun implements Workload {
    private final World world;

    DryRun(World world) {
        this.world = world;
    }

    /** A world whose engines are dry runs on the rows of the given one. */
    public static World beside(World real) {
        World dry = new World(real.setup(), 1, new Trace(false), Tampering.NONE);
        dry.add(new DryRun(real));
        return dry;
    }

    void play(String key) {
        World dry = beside(world);
        Savetick engine = dry.addMachine("dry").start().engine();
        Profile<Json> profile = engine.profiles(Hosts.TYPE).key(key);
        Session<Json> session = Calls.await(dry, profile.open().opened());
        Json changed = session.update(value -> value.set("/dry", true));
        Calls.await(dry, session.save());
        boolean seen = Calls.await(dry, profile.view()).map(View::data).equals(Optional.of(changed));
        boolean erased = Calls.await(dry, profile.erase())
                && Calls.await(dry, profile.history().list()).isEmpty();
        engine.close();
        CloseReport report = engine.close(Duration.ZERO);
        world.require(
                seen
                        && erased
                        && report.isClean()
                        && !session.isOpen()
                        && engine.tick().isEmpty(),
                Invariant.HOST_IS_TOLD_THE_TRUTH,
                () -> "A dry run did not see its own writes, or closed with " + report + ".");
    }

    @Override
    public void configure(Machine machine, EngineBuilder builder) {
        builder.dryRun();
    }

    @Override
    public Store connect(Server server, Store own) {
        return new DryRunStore(new ForwardingStore(world.database().truth()) {
            @Override
            public long nowMillis() {
                return own.nowMillis();
            }

            @Override
            public List<WriteResult> write(List<Write> writes) {
                world.fail(Invariant.ONE_WRITER, "A dry run wrote to the store.");
                return Collections.nCopies(writes.size(), WriteResult.CONFLICT);
            }

            @Override
            public void close() {}
        });
    }
}
