package dev.savetick.internal.bench;

import dev.savetick.Event;
import dev.savetick.Savetick;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** For JMH: a tick of an engine whose sessions are open and unchanged. Its heartbeat and polling go on as usual. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first.
public class IdleTick {
    @Param({"1000", "100000"})
    public int sessions;

    private Host host;

    /** The engine ends with its JVM: JMH would count what a close allocates against the last iteration. */
    @Setup
    public void open() {
        host = new Host(Savetick.builder().inMemory(), 1000);
        host.join(0, sessions);
    }

    @Benchmark
    public List<Event> tick() {
        return host.engine.tick();
    }
}
