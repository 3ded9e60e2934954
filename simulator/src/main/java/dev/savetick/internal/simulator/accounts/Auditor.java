package dev.savetick.internal.simulator.accounts;

import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.operation.OperationJob;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Landed;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads a key's rows after each write to it, and requires that something which was asked for explains the change. */
final class Auditor {
    private static final long CLOCK_MARGIN_MILLIS = 60_000;

    private final AccountModel model;
    private final World world;
    private final RetentionRules retention;
    private final IdRules ids;
    private final Map<Server, Long> clockAtStart;

    Auditor(AccountModel model, Map<Server, Long> clockAtStart) {
        this.model = model;
        this.clockAtStart = clockAtStart;
        world = model.world;
        retention = new RetentionRules(world, model.policy);
        ids = new IdRules(world);
    }

    void landed(Landed write) {
        for (Key key : model.keys) {
            if (key.isChangedBy(write.write())) {
                audit(key, write, world.database().inspect());
            }
        }
    }

    private void audit(Key key, Landed write, Transaction rows) {
        Stored before = key.stored();
        Header header = HeaderRows.get(rows, key.id);
        boolean erased = header.lock().erasedEpoch() > before.header().lock().erasedEpoch();
        Stored exported = before.exists() || !isLockFree(write) ? null : exportOf(key, rows);
        Past past = exported != null ? exported.past().upTo(exported.version()) : erased ? new Past() : before.past();
        Stored after = Stored.read(rows, key.id, past);
        key.timeline.add(after);
        key.noteDamagedFragments();
        if (erased) {
            erased(key, before, after, write);
        } else if (exported != null) {
            created(key, exported, after);
        } else {
            boolean byGame = after.version() != before.version() && saved(key, write, before, after);
            require(
                    after.version() != before.version() || after.state().equals(before.state()),
                    Invariant.METADATA_FOLLOWS_THE_SAVE,
                    key,
                    "changed without a save");
            retention.check(key, before, after, byGame);
            ids.check(key, before, after);
        }
        for (String user : AccountModel.USERS) {
            boolean indexed = rows.get(Keys.with(Keys.user(user), key.id)) != null;
            require(
                    indexed == after.hasUser(user),
                    Invariant.METADATA_FOLLOWS_THE_SAVE,
                    key,
                    "disagrees with the index of user " + user);
        }
    }

    private void erased(Key key, Stored before, Stored after, Landed write) {
        // A message may be sent and cancelled behind the erasure, in the same write.
        boolean onlyNewIds = after.settled().stream()
                .allMatch(id -> write.write().mutations().stream()
                        .anyMatch(it -> it.key().equals(MessageKeys.status(key.id, false, id))));
        key.erasures++;
        require(
                key.erasuresAsked > 0 || model.userErasures.stream().anyMatch(before::hasUser),
                Invariant.ERASED_STAYS_ERASED,
                key,
                "was erased, which nobody asked for");
        require(
                !after.exists()
                        && after.kept().isEmpty()
                        && onlyNewIds
                        && after.score().isEmpty()
                        && after.state().equals(Stored.nothing().state()),
                Invariant.ERASED_STAYS_ERASED,
                key,
                "outlived its erasure");
    }

    /** The export, if any, that has just brought a key into being. */
    private static @Nullable Stored exportOf(Key key, Transaction rows) {
        if (key.imports.isEmpty()) {
            return null;
        }
        Stored now = Stored.read(rows, key.id, new Past());
        return key.imports.stream()
                .map(Key.Import::exported)
                .filter(it -> it.exists()
                        && it.kept().equals(now.kept())
                        && it.state().equals(now.state()))
                .findFirst()
                .orElse(null);
    }

    private void created(Key key, Stored exported, Stored after) {
        key.importsLanded++;
        require(
                after.kept().keySet().stream().allMatch(it -> after.valueOf(it).equals(exported.valueOf(it)))
                        && after.header().createdAtMillis() == exported.header().createdAtMillis()
                        && after.settled()
                                .containsAll(exported.past()
                                        .upTo(exported.version())
                                        .applied
                                        .keySet()),
                Invariant.TRANSFER_IS_EXACT,
                key,
                "was imported from " + exported);
    }

    /** Returns whether the game made the new version, and not a restore or an import. */
    private boolean saved(Key key, Landed write, Stored before, Stored after) {
        require(
                after.version() == before.version() + 1 && after.kept().containsKey(after.version()),
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                key,
                "does not follow version " + before.version());
        long earliest = Math.max(before.savedAt(), clockAtStart.getOrDefault(write.writer(), 0L) - CLOCK_MARGIN_MILLIS);
        require(
                after.savedAt() >= earliest
                        && after.savedAt() <= world.database().clockMillis() + CLOCK_MARGIN_MILLIS,
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                key,
                "has a time that the store's clock did not show");
        if (isRestore(key, before, after) || (isLockFree(write) && isOverwrite(key, before, after))) {
            after.past().byTool.addAll(List.of(before.version(), after.version()));
            return false;
        }
        require(after.value().points() >= 0, Invariant.HOOKS_RUN_AS_DOCUMENTED, key, "passed the validator");
        require(
                key.isDocument() ? takeDocumentWrite(key, before, after) : wasHeld(key, write, before, after),
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                key,
                "is nothing that the game held");
        // A recovery file is committed without the game's code, and the next load corrects the board.
        require(
                write.termsOf(key.id) == null
                        || after.score().equals(OptionalLong.of(after.value().points())),
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                key,
                "has the score " + after.score());
        ids.applied(key, before, after);
        return true;
    }

    private static boolean isRestore(Key key, Stored before, Stored after) {
        return after.header().labels().equals(before.header().labels())
                && replacedIsPinned(key, before, after)
                && key.restores.stream()
                        .anyMatch(window -> window.saw(it -> it.header().fence()
                                        < after.header().fence()
                                && it.kept().keySet().stream()
                                        .anyMatch(number -> it.valueOf(number).equals(after.value()))));
    }

    private static boolean isOverwrite(Key key, Stored before, Stored after) {
        for (Key.Import asked : key.imports) {
            Stored exported = asked.exported();
            State merged = before.state().marked(exported.value().mark());
            for (Map.Entry<String, String> tag : exported.state().tags().entrySet()) {
                merged = merged.tagged(tag.getKey(), tag.getValue());
            }
            for (String user : exported.state().users()) {
                merged = merged.withUser(user, true);
            }
            if (asked.overwrites()
                    && exported.value().equals(after.value())
                    && merged.equals(after.state())
                    && replacedIsPinned(key, before, after)) {
                key.importsLanded++;
                after.past().adopt(exported.past(), exported.version());
                return true;
            }
        }
        return false;
    }

    private static boolean replacedIsPinned(Key key, Stored before, Stored after) {
        return after.labelOf(before.version()).isPresent() || key.damagedVersions.contains(before.version());
    }

    private static boolean takeDocumentWrite(Key key, Stored before, Stored after) {
        return key.documentWrites.stream()
                .filter(it -> it.apply(before.state()).equals(after.state()))
                .findFirst()
                .map(it -> after.value().equals(Account.REMOVED) || key.documentWrites.remove(it))
                .orElse(false);
    }

    /** A session may also save what it loaded, to commit messages, before the game has seen it. */
    private boolean wasHeld(Key key, Landed write, Stored before, Stored after) {
        return Loads.possible(model.policy, key, before).anyMatch(after.state()::equals)
                || key.visits.stream()
                        .anyMatch(visit ->
                                visit.server.machine() == write.writer().machine()
                                        && visit.erasuresAtLoad == key.erasures
                                        && visit.states.contains(after.state()));
    }

    private static boolean isLockFree(Landed write) {
        return write.orders().get(0).job() instanceof OperationJob;
    }

    private void require(boolean holds, Invariant invariant, Key key, String otherwise) {
        world.require(holds, invariant, () -> key + ", as " + key.stored() + ", " + otherwise + ".");
    }
}
