package dev.savetick.internal.simulator.hosts;

import dev.savetick.Event;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.World;

/** Rows and files that no engine would write, as a broken disk or a careless operator leaves them. */
final class Leftovers {
    private static final ProfileId ID = new ProfileId(ProfileId.Space.PROFILE, "littered", "", "ann");
    private static final ProfileType<Json> TYPE = ProfileType.builder(ID.store(), Json.class, Json.object())
            .fallBackOnDamage()
            .build();
    private static final byte[] JUNK = {1, 2, 3};

    private final QuietWorld quiet;
    private final Profile<Json> profile;

    Leftovers(World world) {
        quiet = new QuietWorld(world);
        profile = quiet.first.profiles(TYPE).key(ID.key());
        visit();
    }

    void play(Move move) {
        switch (move.amount() % 3) {
            case 0 -> removeDamagedVersion();
            case 1 -> eraseUserOfStaleIndex();
            default -> startBesideForeignFile();
        }
    }

    /** The load that falls back pins the damaged row, and keeps it as a logout. A removal must take every copy. */
    private void removeDamagedVersion() {
        visit();
        quiet.put(Keys.recentVersion(ID, 1), JUNK);
        visit();
        long rows = quiet.rowsIn(Keys.in(Table.VERSIONS, ID));
        quiet.require(
                quiet.await(profile.history().remove(2)) && quiet.rowsIn(Keys.in(Table.VERSIONS, ID)) == rows - 3,
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                "The removal of a damaged version left a copy of it");
    }

    private void eraseUserOfStaleIndex() {
        quiet.put(Keys.with(Keys.user("7"), ID), new byte[0]);
        quiet.require(
                quiet.await(quiet.first.engine().admin().eraseUser("7")).isEmpty()
                        && quiet.await(profile.view()).isPresent(),
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                "The erasure of a user took a profile that does not name them");
    }

    private void startBesideForeignFile() {
        String name = "elsewhere-1.recovery";
        Machine machine = quiet.second.machine();
        machine.recoveryFolder().write(name, JUNK);
        quiet.second.crash();
        quiet.await(machine.start().profiles(TYPE).open(ID.key()).opened());
        quiet.require(
                machine.recoveryFolder().read(name).isPresent()
                        && quiet.events.stream()
                                .anyMatch(it -> it.kind() == Event.Kind.NOT_RECOVERED
                                        && it.message().contains(name)),
                Invariant.EVENTS_ARE_TRUE,
                "A damaged file of another database was not kept and reported");
    }

    private void visit() {
        Session<Json> session = quiet.await(profile.open().opened());
        session.update(value -> value.add("/visits", 1));
        quiet.await(session.release());
    }
}
