package dev.savetick.internal.simulator.players;

import dev.savetick.data.Json;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.session.SessionJob;
import dev.savetick.internal.simulator.checks.Patches;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads each profile back after every write that touches it, and holds it against the model. */
final class Referee {
    private final Model model;
    private final World world;
    private final StoredType<Player> storedType;
    private final MessageOrder order;

    Referee(Model model) {
        this.model = model;
        world = model.world;
        order = new MessageOrder(model);
        storedType = ((ProfileDefinition<Player>) model.type).storedType();
    }

    void landed(Landed write) {
        Map<String, Long> created = Map.of();
        boolean byOperator = false;
        noteNewMessages(write);
        for (Landed.HeaderChange change : write.headers()) {
            StoredHistory player = model.player(change.id());
            if (player == null) {
                continue;
            }
            Player before = player.stored;
            Visit visit = player.visitAt(change.before().epoch());
            // Without a session of the game, a commit is a purchase's, which settles a message, or else a restore's.
            boolean restores = change.isCommit() && visit == null && !settlesMessages(write, player);
            if (change.isCommit() && visit != null) {
                visit.commits++;
            }
            review(
                    player,
                    change,
                    restores,
                    write.orders().stream()
                            .anyMatch(it -> it.job() instanceof SessionJob.TakeLock lock
                                    && lock.loads()
                                    && lock.terms().id().equals(change.id())));
            if (change.isCommit() && visit != null && write.termsOf(player.id) != null) {
                requireSomethingNew(write, player, change, before);
            }
            followLock(player, change, visit, write.writer());
            byOperator |= restores || change.isErasure();
            created = Player.sum(Player.sum(created, surplus(player.stored), 1), surplus(before), -1);
        }
        requireConserved(write, created, byOperator);
        requireStillReadable(write);
    }

    /** The rows without which the current version cannot be read. */
    List<RowKey> rowsOf(StoredHistory player) {
        Transaction store = world.database().inspect();
        Head head = HeaderRows.get(store, player.id).head();
        Row row = head.exists() ? store.get(Keys.recentVersion(player.id, head.slot())) : null;
        if (row == null) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(row.key()),
                        Patches.neededRows(
                                store, player.id, VersionRow.decode(row.value()).body()))
                .toList();
    }

    /** Every version that the history lists holds what was saved under its number. */
    void requireHistoryIntact(StoredHistory player) {
        Transaction store = world.database().inspect();
        for (KeptVersion kept :
                player.everDamaged ? List.<KeptVersion>of() : KeptVersion.newestFirst(store, player.id)) {
            long version = kept.readable().version();
            Player value = decode(player, () -> StoredVersion.read(store, player.id, kept.readable()));
            world.require(
                    value.equals(player.versions.get(version)),
                    Invariant.REALLY_WRITTEN,
                    () -> "Version " + version + " of " + player.key() + " has changed.");
        }
    }

    private void noteNewMessages(Landed write) {
        for (Mutation mutation : write.write().mutations()) {
            // After an erasure in the same write, a new message takes the number of an old one.
            boolean isNew = !write.before().containsKey(mutation.key())
                    || !write.write().clears().isEmpty();
            if (mutation.action() == Mutation.Action.PUT && isNew && isMessage(mutation.key())) {
                StoredMessage message =
                        StoredMessage.decode(new Row(mutation.key(), mutation.stamp(), mutation.value()));
                SentMessage sent = model.sentMessage(Json.parse(message.payload())
                        .get(message.isEdit() ? "/value" : "/name")
                        .orElseThrow()
                        .asText());
                sent.to.messages.put(message.id(), sent);
                order.posted(sent, write.writer());
                sent.to.visits.stream().filter(Visit::isPlaying).forEach(visit -> model.expectDelivery(visit, sent));
            }
        }
    }

    private static boolean settlesMessages(Landed write, StoredHistory player) {
        Range messages = Range.under(MessageKeys.messages(player.id));
        return write.write().mutations().stream()
                .anyMatch(it -> it.action() == Mutation.Action.DELETE && messages.contains(it.key()));
    }

    private void requireSomethingNew(Landed write, StoredHistory player, Landed.HeaderChange change, Player before) {
        world.require(
                !player.stored.equals(before)
                        || !change.before().head().exists()
                        || model.changeOf(before).pinned
                        || settlesMessages(write, player),
                Invariant.NO_NEEDLESS_SAVE,
                () -> write.writer().machine().name() + " saved " + player.key() + " again as it was.");
    }

    private void followLock(StoredHistory player, Landed.HeaderChange change, @Nullable Visit former, Server writer) {
        if (!change.startsEpoch() && change.after().holder() != null) {
            return;
        }
        if (former != null && change.before().holder() != null && former.isPlaying()) {
            world.require(
                    change.isErasure() || (change.startsEpoch() && writer != former.server),
                    Invariant.NOBODY_IS_ROBBED,
                    () -> former + " is open, and its own engine has ended its lock.");
            model.deadlines.expect(
                    () -> "the end of " + former, former.request, Bound.SIGNAL, () -> !former.isPlaying(), () -> false);
        }
        player.holder = change.after().holder() == null ? null : writer;
        player.lockMovedAt = world.now();
        player.contestedAt = world.now();
        if (player.holder != null) {
            player.epochTakenBy.put(writer, change.after().epoch());
        }
    }

    private void review(StoredHistory player, Landed.HeaderChange change, boolean restores, boolean loadedWithLock) {
        if (change.isErasure()) {
            erased(player);
            player.timelineAtErasure.put(change.after().epoch(), player.timeline.size());
        } else if (change.isCommit()) {
            Player value = read(player);
            if (restores) {
                restored(player, change, value);
            } else {
                committed(player, change, value);
            }
            player.stored = value;
            player.versions.put(change.after().head().version(), value);
            player.everStored.add(value);
            player.timeline.add(value);
        }
        if (change.startsEpoch()) {
            if (change.before().holder() != null) {
                player.visits.stream()
                        .filter(it -> it.epoch == change.before().epoch())
                        .forEach(Visit::lockWasTaken);
                player.seizedEpochs.add(change.before().epoch());
            }
            player.storedAtEpoch.put(change.after().epoch(), player.stored);
            // A job that also loads has read the rows before this write, and perhaps before the damage.
            player.lockedWhileUnreadable = player.everDamaged
                    && !loadedWithLock
                    && rowsOf(player).stream().anyMatch(world.database()::isDamaged);
        }
    }

    private void erased(StoredHistory player) {
        player.stored = Player.NEW;
        player.timeline.add(Player.NEW);
        player.erasures++;
        player.versions.clear();
        player.sentMessages.forEach(SentMessage::erased);
        for (Table table : List.of(Table.VERSIONS, Table.FRAGMENTS)) {
            world.require(
                    world.database().truth().count(Range.under(Keys.in(table, player.id))) == 0,
                    Invariant.ERASED_STAYS_ERASED,
                    () -> "The erasure of " + player.key() + " left rows in " + table + ".");
        }
    }

    private void restored(StoredHistory player, Landed.HeaderChange change, Player value) {
        Server holder = player.holder;
        world.require(
                holder != null && player.restoresAllowed.merge(holder, -1, Integer::sum) >= 0,
                Invariant.RESTORE_IS_EXACT,
                () -> player.key() + " was restored more often than asked.");
        boolean asNewVersion =
                change.after().head().version() == change.before().head().version() + 1;
        world.require(
                asNewVersion
                        && player.versionsToRestore.getOrDefault(holder, Set.of()).stream()
                                .map(player.versions::get)
                                .anyMatch(value::equals),
                Invariant.RESTORE_IS_EXACT,
                () -> player.key() + " was restored to " + value + ", which is no version that was asked for.");
    }

    private void committed(StoredHistory player, Landed.HeaderChange change, Player value) {
        GameChange made = model.changeOf(value);
        world.require(
                !(player.lockedWhileUnreadable && world.database().hasDamage()),
                Invariant.UNREADABLE_IS_KEPT,
                () -> player.key() + " was saved by a session that cannot have read it.");
        world.require(
                made.parent == null || made.firstEpoch > change.after().lock().erasedEpoch(),
                Invariant.ERASED_STAYS_ERASED,
                () -> made + " of " + player.key() + " is from before its erasure.");
        model.requireMessagesOnce(player, value);
        world.require(
                model.isBasePlusMessages(made.value, value),
                Invariant.REALLY_WRITTEN,
                () -> player.key() + " was stored as " + value + ", which the game never made.");
        requireDescent(player, made, value);
        value.mail().stream()
                .filter(name -> !player.stored.mail().contains(name))
                .forEach(name -> applied(name, change.after().head().version()));
    }

    private void requireDescent(StoredHistory player, GameChange made, Player value) {
        GameChange previous = model.changeOf(player.stored);
        GameChange step = made;
        for (; step != null && step != previous; step = step.parent) {
            step.stored = true;
            if (step.ruledOutBy != null) {
                world.fail(
                        Invariant.EXACTLY_ONCE,
                        step + " of " + player.key() + " was stored, though it belongs to " + step.ruledOutBy + ".");
            }
        }
        world.require(
                step != null && value.mail().containsAll(player.stored.mail()),
                Invariant.ACKNOWLEDGED_IS_KEPT,
                () -> "The stored " + previous + " of " + player.key() + " was overwritten by " + made
                        + ", which does not build on it.");
    }

    private void applied(String tokenName, long version) {
        SentMessage sent = model.sentMessage(tokenName);
        String objection = sent.objectionTo(tokenName);
        world.require(
                objection == null, Invariant.EXACTLY_ONCE, () -> sent + " was applied, though " + objection + ".");
        order.applied(sent);
        sent.applied = true;
        sent.appliedAt = world.now();
        sent.appliedInVersion = version;
        model.storedMessages.add(tokenName);
    }

    /** Goods only move between profiles and gifts on their way, so each atomic write must balance by itself. */
    private void requireConserved(Landed write, Map<String, Long> inProfiles, boolean byOperator) {
        Map<String, Long> created = inProfiles;
        for (Mutation mutation : write.write().mutations()) {
            boolean parked =
                    Landed.isParkedGift(mutation.key()) && model.player(Landed.profileOf(mutation.key())) != null;
            if ((parked || isMessage(mutation.key())) && mutation.action() != Mutation.Action.CHECK) {
                created = Player.sum(created, goodsIn(write.before().get(mutation.key())), -1);
                created = Player.sum(created, goodsIn(world.database().truth().read(mutation.key())), 1);
            }
        }
        if (!created.isEmpty() && !byOperator) {
            world.fail(
                    Invariant.GOODS_ARE_CONSERVED,
                    "A write of " + write.writer().machine().name() + " changed the supply by " + created + ".");
        }
    }

    private boolean isMessage(RowKey key) {
        return Landed.isMessage(key) && model.player(Landed.profileOf(key)) != null;
    }

    private Map<String, Long> goodsIn(@Nullable Row message) {
        return Optional.ofNullable(message)
                .flatMap(row -> Json.parse(StoredMessage.decode(row).payload()).get("/name"))
                .map(name -> model.sentMessage(name.asText()).token.goods())
                .orElse(Map.of());
    }

    private static Map<String, Long> surplus(Player value) {
        return Player.sum(value.goods(), value.minted(), -1);
    }

    private void requireStillReadable(Landed write) {
        Set<StoredHistory> swept = new LinkedHashSet<>();
        for (Mutation mutation : write.write().mutations()) {
            Table table = mutation.key().table();
            if (mutation.action() == Mutation.Action.DELETE && (table == Table.FRAGMENTS || table == Table.VERSIONS)) {
                Optional.ofNullable(model.player(Landed.profileOf(mutation.key())))
                        .ifPresent(swept::add);
            }
        }
        swept.forEach(this::read);
    }

    private Player read(StoredHistory player) {
        Transaction store = world.database().inspect();
        Header header = HeaderRows.get(store, player.id);
        return header.head().exists()
                ? decode(player, () -> StoredVersion.current(store, player.id, header))
                : Player.NEW;
    }

    private Player decode(StoredHistory player, Supplier<StoredVersion> version) {
        try {
            return storedType.codec().decode(version.get().json(), null).value();
        } catch (Refusal unreadable) {
            world.fail(
                    Invariant.ACKNOWLEDGED_IS_KEPT,
                    "A write left " + player.key() + " unreadable. " + unreadable.getMessage());
            return player.stored;
        }
    }
}
