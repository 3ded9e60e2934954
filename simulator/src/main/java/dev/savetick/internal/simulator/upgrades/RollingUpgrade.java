package dev.savetick.internal.simulator.upgrades;

import dev.savetick.ProfileType;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.store.Store;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Machine;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Operator;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.Workload;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;

/**
 * Release 1 adds fields by a compatible migration, and release 2 renames one, which shuts the older two out. Each
 * machine runs some release, and a deployment moves it to another, forwards or back.
 */
public final class RollingUpgrade implements Workload {
    private static final String STORE = "heroes";
    private static final ProfileId HERO = new ProfileId(ProfileId.Space.PROFILE, STORE, "", "hero");
    private static final int RENAMING_RELEASE = 2;

    private final World world;
    private final Map<Integer, Integer> deployed = new HashMap<>();
    private final Map<Server, Integer> running = new HashMap<>();
    private Stored stored = new Stored(0, 0, 0, 0);

    public record First(long xp) {}

    /** {@code migrations} counts the steps that the data has been through. */
    public record Second(long xp, long mana, long migrations) {}

    public record Third(long experience, long mana, long migrations) {}

    private record Stored(int release, long experience, long mana, long migrations) {}

    private record Release<T>(ProfileType<T> type, UnaryOperator<T> quest) {}

    private static final List<Release<?>> RELEASES = List.of(
            new Release<>(
                    ProfileType.builder(STORE, First.class, new First(0)).build(), hero -> new First(hero.xp + 1)),
            new Release<>(
                    ProfileType.builder(STORE, Second.class, new Second(0, 0, 1))
                            .compatibleMigration(RollingUpgrade::addMana)
                            .build(),
                    hero -> new Second(hero.xp + 1, hero.mana + 1, hero.migrations)),
            new Release<>(
                    ProfileType.builder(STORE, Third.class, new Third(0, 0, 2))
                            .compatibleMigration(RollingUpgrade::addMana)
                            .migration(RollingUpgrade::rename)
                            .build(),
                    hero -> new Third(hero.experience + 1, hero.mana + 1, hero.migrations)));

    public RollingUpgrade(World world) {
        this.world = world;
    }

    @Override
    public List<Action> actions() {
        return List.of(Action.feature("quest", 3, this::quest), Action.fault("deploy", 1, this::deploy));
    }

    /** Until a deployment, machines take releases 0 and 1 in turn, and the fourth has release 2. */
    @Override
    public Store connect(Server server, Store database) {
        int machine = server.machine().index();
        running.put(server, deployed.getOrDefault(machine, machine == 3 ? RENAMING_RELEASE : machine % 2));
        return database;
    }

    @Override
    public void landed(Landed write) {
        for (Landed.HeaderChange change : write.headers()) {
            if (change.isCommit() && change.id().equals(HERO)) {
                Stored before = stored;
                stored = read(change.after());
                boolean grew = stored.release >= before.release
                        && stored.experience >= before.experience
                        && stored.mana >= before.mana;
                boolean byOldServer = write.termsOf(HERO) != null
                        && before.release == RENAMING_RELEASE
                        && releaseOf(write.writer()) < RENAMING_RELEASE;
                world.require(
                        grew && !byOldServer && stored.migrations == stored.release,
                        Invariant.VERSIONS_MIX_SAFELY,
                        () -> "Release " + releaseOf(write.writer()) + " turned " + before + " into " + stored + ".");
            }
        }
    }

    private void deploy(Move move) {
        Machine machine = world.machine(move);
        deployed.put(machine.index(), move.amount() % RELEASES.size());
        Operator.restart(world, machine);
    }

    private void quest(Move move) {
        Optional.ofNullable(world.machine(move).server())
                .ifPresent(server -> quest(server, RELEASES.get(releaseOf(server))));
    }

    private <T> void quest(Server server, Release<T> release) {
        Session<T> session = server.profiles(release.type).open(HERO.key());
        server.watch("the open of the hero", session.opened(), opened -> {
            Reason reason = opened.failure().map(SavetickException::reason).orElse(null);
            boolean tooNew = stored.release == RENAMING_RELEASE && releaseOf(server) < RENAMING_RELEASE;
            world.require(
                    reason != Reason.INVALID && (reason != Reason.TOO_NEW || tooNew),
                    Invariant.VERSIONS_MIX_SAFELY,
                    () -> "Release " + releaseOf(server) + " refused " + stored + ": " + opened);
            session.tryUpdate(release.quest);
            server.watch("the release of the hero", session.release(), released -> {});
        });
    }

    private int releaseOf(Server server) {
        return running.getOrDefault(server, 0);
    }

    private Stored read(Header header) {
        StoredVersion version = StoredVersion.current(world.database().inspect(), HERO, header);
        ToLongFunction<String> number =
                pointer -> version.json().get(pointer).map(Json::asLong).orElse(0L);
        int release = version.level().version();
        return new Stored(
                release,
                number.applyAsLong(release < RENAMING_RELEASE ? "/xp" : "/experience"),
                number.applyAsLong("/mana"),
                number.applyAsLong("/migrations"));
    }

    private static Json addMana(Json hero) {
        return hero.set("/mana", 0).add("/migrations", 1);
    }

    private static Json rename(Json hero) {
        return hero.set("/experience", hero.get("/xp").orElseThrow())
                .remove("/xp")
                .add("/migrations", 1);
    }
}
