package dev.savetick.internal.simulator.players;

import dev.savetick.Ticket;
import dev.savetick.history.History;
import dev.savetick.history.Restored;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.simulator.world.Action;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;

/** What befalls stored data from outside the game: damage, erasure and restores. */
final class Support {
    private final Model model;
    private final World world;
    private final Referee referee;

    private interface VersionAction {
        void perform(Server server, StoredHistory player, long version);
    }

    Support(Model model, Referee referee) {
        this.model = model;
        this.referee = referee;
        world = model.world;
    }

    List<Action> actions() {
        return List.of(
                Action.fault("restore", 3, move -> onVersion(move, this::restore)),
                Action.feature("pin-version", 1, move -> onVersion(move, this::pin)),
                Action.fault("remove-version", 1, move -> onVersion(move, this::remove)),
                Action.fault("damage", 2, this::damage),
                Action.fault("erase", 2, move -> model.onServer(move, this::erase)));
    }

    /** A fragment of the current version, or the version's own row. */
    private void damage(Move move) {
        StoredHistory player = model.player(move.player());
        List<RowKey> rows = referee.rowsOf(player);
        if (!rows.isEmpty()) {
            player.everDamaged = true;
            world.database().damage(rows.get(move.amount() % rows.size()));
        }
    }

    /** One of the last few versions, which the policy may or may not have kept. */
    private void onVersion(Move move, VersionAction action) {
        model.onServer(move, (server, player) -> {
            if (!player.versions.isEmpty()) {
                action.perform(server, player, Math.max(1, player.versions.size() - move.amount() % 3));
            }
        });
    }

    private History<Player> history(Server server, StoredHistory player) {
        return model.profile(server, player).history();
    }

    private void pin(Server server, StoredHistory player, long version) {
        Ticket<?> ticket = history(server, player).pin(version, "kept");
        model.call("the pin of a version", model.request(server, player), ticket, Reason.NOT_FOUND::equals, done -> {});
    }

    /** The current version cannot be removed. */
    private void remove(Server server, StoredHistory player, long version) {
        model.call(
                "the removal of a version",
                model.request(server, player),
                history(server, player).remove(version),
                reason -> reason == Reason.NOT_FOUND || reason == Reason.REFUSED,
                done -> {});
    }

    private void restore(Server server, StoredHistory player, long version) {
        Request request = model.request(server, player);
        int erasuresBefore = player.erasures;
        player.restoresAllowed.merge(server, 1, Integer::sum);
        player.versionsToRestore
                .computeIfAbsent(server, none -> new HashSet<>())
                .add(version);
        Predicate<Reason> own = reason -> reason == Reason.NOT_FOUND
                || reason == Reason.SUPERSEDED
                || (reason == Reason.LOCK_LOST
                        && (player.seizedEpochs.size() > request.seizures() || player.hasForgottenLockOf(server)));
        model.errand(
                "the restore of " + player.key(),
                request,
                history(server, player).restore(version),
                own,
                ticket -> {
                    if (ticket.status() == Ticket.Status.FAILED) {
                        world.require(
                                player.restoresAllowed.merge(server, -1, Integer::sum) >= 0,
                                Invariant.RESTORE_IS_EXACT,
                                () -> "A restore of " + player.key() + " took effect, and was reported as failed.");
                    } else if (ticket.status() == Ticket.Status.DONE && player.erasures == erasuresBefore) {
                        requireAsReported(player, version, ticket.value());
                    }
                });
    }

    private void requireAsReported(StoredHistory player, long source, Restored report) {
        world.require(
                Objects.equals(player.versions.get(source), player.versions.get(report.version())),
                Invariant.RESTORE_IS_EXACT,
                () -> "Version " + report.version() + " of " + player.key() + " is not the restored version " + source
                        + ".");
        long undone = player.sentMessages.stream()
                .filter(it -> it.applied && it.appliedInVersion > source && it.appliedInVersion < report.version())
                .count();
        world.require(
                report.appliedSince().size() == undone,
                Invariant.RESTORE_IS_EXACT,
                () -> "The restore of " + player.key() + " undid " + undone + " messages, and reported "
                        + report.appliedSince() + ".");
    }

    private void erase(Server server, StoredHistory player) {
        int erasuresBefore = player.erasures;
        boolean existed = !player.versions.isEmpty();
        model.call(
                "the erasure of " + player.key(),
                model.request(server, player),
                model.profile(server, player).erase(),
                reason -> false,
                ticket -> world.require(
                        ticket.status() != Ticket.Status.DONE || !existed || player.erasures > erasuresBefore,
                        Invariant.ERASED_STAYS_ERASED,
                        () -> "The erasure of " + player.key() + " was acknowledged, but never happened."));
    }
}
