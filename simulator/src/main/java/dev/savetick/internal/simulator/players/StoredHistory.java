package dev.savetick.internal.simulator.players;

import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Server;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the store has held for one player. */
final class StoredHistory {
    private static final int REMEMBERED_EPOCHS = 4;

    final ProfileId id;

    /** As it stands in an event's message. */
    final String name;

    final List<Visit> visits = new ArrayList<>();
    final List<SentMessage> sentMessages = new ArrayList<>();

    /** The sent messages by the ids under which the store holds them. */
    final Map<String, SentMessage> messages = new HashMap<>();

    /** Every value that was stored since the last erasure, by version. */
    final Map<Long, Player> versions = new HashMap<>();

    final Set<Player> everStored = new HashSet<>();
    /** Two erasures in one write pass over an epoch, which is then missing here. */
    final NavigableMap<Long, Player> storedAtEpoch = new TreeMap<>();

    /** Where the timeline stood after each erasure, by the epoch that it began. */
    final NavigableMap<Long, Integer> timelineAtErasure = new TreeMap<>();

    /** Epochs that ended without their holder's consent. */
    final Set<Long> seizedEpochs = new HashSet<>();

    /** The epoch of the last lock that each engine has taken. */
    final Map<Server, Long> epochTakenBy = new HashMap<>();

    /** The versions that each engine was asked to restore. */
    final Map<Server, Set<Long>> versionsToRestore = new HashMap<>();

    /** Restores that each engine was asked for, less those that it made or reported as failed. */
    final Map<Server, Integer> restoresAllowed = new HashMap<>();

    /** The values that were stored, oldest first, with a new player for each erasure. */
    final List<Player> timeline = new ArrayList<>(List.of(Player.NEW));

    Player stored = Player.NEW;

    /** The engine whose write took the lock, until a write lets it go. */
    @Nullable
    Server holder;

    /** When the lock last changed hands. */
    long lockMovedAt;

    /** When the lock last changed hands, or somebody began or ceased to want it. */
    long contestedAt;

    boolean lockedWhileUnreadable;
    boolean everDamaged;
    int erasures;

    StoredHistory(ProfileId id) {
        this.id = id;
        name = id.toString();
    }

    /** A header only remembers where its last few epochs ended, and with that whether an unanswered release has landed. */
    boolean hasForgotten(long epoch) {
        return storedAtEpoch.higherKey(epoch + REMEMBERED_EPOCHS) != null;
    }

    /** The same for the last lock that an engine took, as it does for a restore. */
    boolean hasForgottenLockOf(Server server) {
        Long epoch = epochTakenBy.get(server);
        return epoch != null && hasForgotten(epoch);
    }

    /**
     * An erasure gives version numbers out again, so a load that it overtakes may read a later owner's version. That
     * session has lost its lock, and can save nothing.
     */
    Stream<Player> storedAfterErasureOf(long epoch) {
        return Stream.ofNullable(timelineAtErasure.higherEntry(epoch))
                .flatMap(erasure -> timeline.stream().skip(erasure.getValue()));
    }

    String key() {
        return id.key();
    }

    /** The session of the game that was opened under that lock. */
    @Nullable
    Visit visitAt(long epoch) {
        for (int at = visits.size() - 1; at >= 0; at--) {
            if (visits.get(at).epoch == epoch) {
                return visits.get(at);
            }
        }
        return null;
    }
}
