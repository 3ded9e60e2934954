package dev.savetick.internal.simulator.values;

import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.simulator.world.Calls;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Prelude;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Long runs of small saves, which make chains grow and end. Every kept version must read as what was saved under its number. */
public final class SmallChanges implements Prelude {
    private static final ProfileType<Estate> TYPE =
            ProfileType.builder("estates", Estate.class, Estate.NEW).build();

    private final World world;
    private final List<Theme> themes;
    private int keys;
    private int saves;
    private int wholeSaves;

    public SmallChanges(World world) {
        this.world = world;
        themes = List.of(new Theme(15, 4, List.of(Calls.onServer(world, "small-changes", 1, this::start)), "", ""));
    }

    @Override
    public List<Theme> themes() {
        return themes;
    }

    @Override
    public void landed(Landed write) {
        for (Landed.HeaderChange change : keys == 0 ? List.<Landed.HeaderChange>of() : write.headers()) {
            if (change.id().store().equals("estates")
                    && change.isCommit()
                    && change.after().holder() != null
                    && change.after().head().version() > 1) {
                saves++;
                wholeSaves += StoredVersion.currentRow(world.database().inspect(), change.id(), change.after())
                                        .body()
                                        .chain()
                                == null
                        ? 1
                        : 0;
            }
        }
    }

    @Override
    public void verify() {
        world.require(
                wholeSaves <= keys + saves / 10,
                Invariant.WORK_IS_PACED,
                () -> wholeSaves + " of " + saves + " small changes were saved whole.");
    }

    private void start(Server server, Move move) {
        Calls.onDone(
                server,
                "the open of an estate",
                server.profiles(TYPE).open("estate " + ++keys).opened(),
                session -> change(server, session, move.amount() + 2, new HashMap<>()));
    }

    private void change(Server server, Session<Estate> session, int left, Map<Long, Estate> saved) {
        if (left == 0) {
            Calls.onDone(
                    server,
                    "the release of an estate",
                    session.release(),
                    released -> saved.forEach((version, value) -> requireKept(server, session, version, value)));
        } else if (session.tryUpdate(estate -> estate.changed(world.random()))) {
            Estate value = session.data();
            Calls.onDone(server, "the save of an estate", session.save(), done -> {
                saved.put(session.metadata().version(), value);
                saved.remove(session.metadata().version() - 3);
                change(server, session, left - 1, saved);
            });
        }
    }

    private void requireKept(Server server, Session<Estate> session, long version, Estate value) {
        Calls.onDone(
                server,
                "a version of an estate",
                session.profile().history().read(version),
                read -> world.require(
                        read.map(it -> it.data()).equals(Optional.of(value)),
                        Invariant.PATCHES_ARE_EXACT,
                        () -> "Version " + version + " was " + value + ", and reads as " + read));
    }
}
