package dev.savetick.internal.simulator.players;

import dev.savetick.IfLocked;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.model.Moment;
import dev.savetick.internal.simulator.world.Server;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One session, as the game sees it. */
final class Visit {

    final StoredHistory player;
    final Server server;
    final Session<Player> session;
    final IfLocked ifLocked;
    final Request request;
    final List<Visit> tradedWith = new ArrayList<>();

    /** One for each call that waited for a commit. */
    final List<Ticket<Void>> waiting = new ArrayList<>();

    /** Of its lock; 0 until it is open, and for a throw-away profile. */
    long epoch;

    int commits;
    boolean loaded;

    /** Whether the game has released it. */
    boolean left;

    boolean discarded;
    boolean spoiled;
    /** Whether the game has asked for a save, pin, trade or gift. */
    boolean askedToSave;

    /** When the game ended it, or heard of its end. */
    long endedAt = Moment.NEVER;

    /** When its release ended. */
    long overAt = Moment.NEVER;

    private boolean couldRecover;

    Visit(Request request, Session<Player> session, IfLocked ifLocked) {
        this.request = request;
        this.session = session;
        this.ifLocked = ifLocked;
        player = request.player();
        server = request.server();
    }

    boolean insists() {
        return ifLocked == IfLocked.HAND_OVER || ifLocked == IfLocked.STEAL;
    }

    boolean wasSeized() {
        return player.seizedEpochs.contains(epoch);
    }

    boolean mayThinkItselfSeized() {
        return wasSeized() || player.hasForgotten(epoch);
    }

    /** Whether nothing that the game did or suffered keeps its changes from the store. */
    boolean canSave() {
        return epoch != 0 && !discarded && circle().noneMatch(it -> it.spoiled || it.wasSeized());
    }

    boolean isPlaying() {
        return loaded && server.isAlive() && session.isOpen();
    }

    boolean isWanted() {
        return server.isAlive() && session.endReason().isEmpty();
    }

    /** It excuses nothing once a later engine on the machine has been through the recovery files. */
    void lockWasTaken() {
        List<Server> lives = server.machine().servers();
        couldRecover =
                lives.subList(lives.indexOf(server) + 1, lives.size()).stream().anyMatch(Server::isReady);
    }

    boolean mayLoseChanges() {
        return discarded
                || session.isThrowAway()
                || circle().anyMatch(
                                it -> it.server.hasCrashed() || it.spoiled || (it.wasSeized() && !it.couldRecover));
    }

    /** Itself and all that trades tie it to: what excuses one side excuses all. */
    Stream<Visit> circle() {
        List<Visit> circle = new ArrayList<>(List.of(this));
        for (int at = 0; at < circle.size(); at++) {
            for (Visit partner : circle.get(at).tradedWith) {
                if (!circle.contains(partner)) {
                    circle.add(partner);
                }
            }
        }
        return circle.stream();
    }

    @Override
    public String toString() {
        return player.key() + " on " + server.machine().name();
    }
}
