package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.session.Commits;
import dev.savetick.internal.jobs.feature.session.EncodedBody;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Fence;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Holder;
import dev.savetick.internal.model.profile.Landing;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Profiles that are tied by unsaved trades, or one alone. They are recovered together or not at all. */
public record RecoveryGroup(List<Unsaved> members) {
    public enum Verdict {
        COMMITTED,
        /** An earlier start committed it, or the engine's last write landed after all. */
        ALREADY_STORED,
        /** A fence has moved: somebody has used the profile since, so this copy must not overwrite it. */
        OVERTAKEN,
        /** The database is older than what the session had saved. The copy may hold what is now elsewhere too. */
        ROLLED_BACK,
        ERASED;

        boolean keepsCopy() {
            return this == OVERTAKEN || this == ROLLED_BACK;
        }
    }

    /** Commits the members and unlocks them, if none of their fences has moved. */
    public Verdict commit(Transaction transaction) {
        transaction.prefetch(
                members.stream().map(member -> Keys.header(member.id())).toList());
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        members.forEach(member -> verdicts.add(judge(member, HeaderRows.get(transaction, member.id()))));
        for (Verdict obstacle : List.of(Verdict.ERASED, Verdict.ROLLED_BACK, Verdict.OVERTAKEN)) {
            if (verdicts.contains(obstacle)) {
                return obstacle;
            }
        }
        members.forEach(member -> commit(transaction, member));
        return verdicts.contains(Verdict.COMMITTED) ? Verdict.COMMITTED : Verdict.ALREADY_STORED;
    }

    private static Verdict judge(Unsaved member, Header header) {
        if (header.lock().erasedEpoch() > Fence.epoch(member.fence())) {
            return Verdict.ERASED;
        }
        if (header.isRolledBackFrom(member.fence())) {
            return Verdict.ROLLED_BACK;
        }
        if (isStillHeld(member, header)) {
            return Verdict.COMMITTED;
        }
        // Only the session's own last write, or a recovery, unlocks a profile within the session's epoch.
        boolean released = header.epoch() == Fence.epoch(member.fence()) && header.holder() == null;
        boolean recovered = header.landingAfter(member.fence() + 1) == Landing.YES;
        boolean landed =
                member.inFlightChange() >= member.change() && header.landingAfter(member.fence()) == Landing.YES;
        return released || recovered || landed ? Verdict.ALREADY_STORED : Verdict.OVERTAKEN;
    }

    private static boolean isStillHeld(Unsaved member, Header header) {
        Holder holder = header.holder();
        return holder != null && holder.session() == member.session() && header.epoch() == Fence.epoch(member.fence());
    }

    private static void commit(Transaction transaction, Unsaved member) {
        Header header = HeaderRows.get(transaction, member.id());
        if (!isStillHeld(member, header)) {
            return;
        }
        long stored = header.fence() > member.fence() ? member.inFlightChange() : -1;
        if (stored > member.change()) {
            // The file has an earlier value, because the game's code hung in the save that has landed after all.
            Commits.unlock(transaction, member.id(), header, chain -> null);
            return;
        }
        List<Effect> newEffects = member.effects().stream()
                .filter(effect -> effect.change() > stored)
                .map(effect -> (Effect) effect.effect())
                .toList();
        Bodies.Packed packed = Bodies.pack(member.json(), member.level(), List.of());
        packed.putFragments(transaction, member.id());
        String pin = member.pinPreviousAs().isEmpty() || stored >= 0 ? null : member.pinPreviousAs();
        EncodedBody encoded = new EncodedBody(packed.body(), pin, newEffects).preparingGifts(transaction, false);
        Header written = Commits.write(
                transaction,
                member.id(),
                header.withFragments(true),
                encoded,
                member.labels(),
                member.retention(),
                true);
        Claims.follow(transaction, member.id(), () -> Bodies.parse(member.json()), transaction.nowMillis());
        // Always two past the file's fence, where no write of the session ends: a repeat then knows that this one
        // landed.
        if (header.fence() == member.fence()) {
            HeaderRows.put(transaction, member.id(), written.committed(true));
        }
    }
}
