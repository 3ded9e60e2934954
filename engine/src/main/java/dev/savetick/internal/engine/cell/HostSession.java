package dev.savetick.internal.engine.cell;

import dev.savetick.Profiles;
import dev.savetick.Session;
import java.util.Optional;

/** A session as the game holds it, for the engine's lower layers. */
public interface HostSession<T> extends Session<T> {
    SessionCell<T> cell();

    /** This session, if it belongs to that store. */
    <V> Optional<Session<V>> as(Profiles<V> store);
}
