package dev.savetick.internal.cli.command;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * While open, SIGTERM, SIGHUP and Ctrl-C ask the command to finish instead of ending the process. A shutdown hook could not
 * choose the exit status without skipping the JVM's own clean-up.
 */
public final class StopSignals implements AutoCloseable {
    // By reflection, because the compiler's warning about these types cannot be suppressed.
    private static final String SIGNAL = "sun.misc.Signal";
    private static final String HANDLER = "sun.misc.SignalHandler";

    private final Map<String, Object> earlier = new HashMap<>();

    /** The action runs on a thread of its own, once for each signal. */
    public StopSignals(Runnable stop) {
        for (String name : List.of("TERM", "INT", "HUP")) {
            install(name, handler(stop)).ifPresent(replaced -> earlier.put(name, replaced));
        }
    }

    @Override
    public void close() {
        earlier.forEach(StopSignals::install);
    }

    private static Object handler(Runnable stop) {
        try {
            var run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(stop);
            return MethodHandleProxies.asInterfaceInstance(
                    Class.forName(HANDLER), MethodHandles.dropArguments(run, 0, Object.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java runtime lacks the module jdk.unsupported", e);
        }
    }

    /** Returns the handler that it replaces, or nothing if this system or JVM keeps the signal to itself. */
    private static Optional<Object> install(String name, Object handler) {
        try {
            Class<?> signal = Class.forName(SIGNAL);
            return Optional.of(signal.getMethod("handle", signal, Class.forName(HANDLER))
                    .invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
        } catch (InvocationTargetException unavailable) {
            return Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java runtime lacks the module jdk.unsupported", e);
        }
    }
}
