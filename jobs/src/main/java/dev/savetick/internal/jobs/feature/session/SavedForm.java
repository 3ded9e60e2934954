package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.feature.history.Checkpoints;
import dev.savetick.internal.jobs.feature.history.KeptVersion;
import dev.savetick.internal.jobs.feature.profile.Anchor;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Tally;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.TextDifference;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Head;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.SessionJob.EncodeBody;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value as it will be stored: whole, or as a patch on the session's anchor.
 *
 * @param newFragments to be uploaded before the commit
 * @param links what the commit adds to the chain
 * @param next what the save after it builds on
 * @param text null unless the value had to be encoded whole
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and a copy would cost each save.
record SavedForm(
        Body body,
        Tally tally,
        Map<FragmentId, byte[]> newFragments,
        List<Effect> links,
        Basis next,
        byte @Nullable [] text,
        boolean byIdentity) {
    /** Whether a patch may be tried. A profile is stored whole when it is released, and once an hour, which also heals a damaged chain. */
    static boolean mayPatch(EncodeBody job, long nowMillis) {
        Anchor anchor = ((Basis) job.held().basis()).anchor();
        return anchor != null
                && !anchor.isFull()
                && anchor.isWorthTrying()
                && !job.releases()
                && !Checkpoints.startsNewHour(
                        job.terms().id(), job.held().header().head(), nowMillis);
    }

    /** Throws {@link Refusal} if the value cannot be saved. */
    static SavedForm of(Transaction transaction, EncodeBody job) {
        StoredType<?> storedType = (StoredType<?>) job.terms().storedType();
        Basis basis = (Basis) job.held().basis();
        Object value = job.snapshot().value();
        Anchor anchor = mayPatch(job, transaction.nowMillis()) ? basis.anchor() : null;
        Patch patch = anchor == null || anchor.known() instanceof byte[] ? null : storedType.patch(anchor, value);
        SavedForm form =
                anchor == null || patch == null ? null : patched(transaction, job, anchor, patch, value, Tally.NONE);
        if (form != null) {
            return form;
        }
        Written written = storedType.encode(value, basis.carried());
        if (anchor != null && anchor.known() instanceof byte[] text) {
            patch = TextDifference.between(text, written.json(), anchor.patchLimit());
            form = patch == null ? null : patched(transaction, job, anchor, patch, written.json(), written.tally());
        }
        return form != null ? form : whole(storedType, basis, value, written);
    }

    private static SavedForm whole(StoredType<?> storedType, Basis basis, Object value, Written written) {
        Bodies.Packed packed = Bodies.pack(written.json(), basis.level(), basis.fragments());
        boolean byIdentity = storedType.codec().trustsIdentity()
                && basis.carried() == null
                && written.tally().counts().isEmpty();
        Anchor anchor = Anchor.ofWhole(
                byIdentity ? value : written.json(),
                written.json().length,
                basis.anchor() == null ? 0 : basis.anchor().misses() + 1);
        return new SavedForm(
                packed.body(),
                written.tally(),
                packed.newFragments(),
                List.of(),
                basis.next(written.tally(), packed.body().fragments(), anchor),
                written.json(),
                byIdentity);
    }

    /** Null if the version that it would build on has been damaged. */
    private static @Nullable SavedForm patched(
            Transaction transaction, EncodeBody job, Anchor from, Patch patch, Object known, Tally tally) {
        Basis basis = (Basis) job.held().basis();
        byte[] text = known instanceof byte[] encoded ? encoded : null;
        List<Effect> links = new ArrayList<>(0);
        Anchor anchor = from.links() > 0 ? from : from.starting(transaction.stamp());
        Chain chain = anchor.chain();
        if (from.links() == 0) {
            byte[] start = intactCurrent(
                    transaction, job.terms().id(), job.held().header().head());
            if (start == null) {
                return null;
            }
            links.add(link(chain, 0, head -> start));
        }
        Body body = Body.patched(basis.level(), chain, patch);
        if (!anchor.makesLinkOf(patch.steps().length)) {
            return new SavedForm(
                    body, tally, Map.of(), links, basis.next(tally, basis.fragments(), anchor), text, text == null);
        }
        links.add(link(
                chain, chain.links(), head -> new VersionRow(head.version(), head.savedAtMillis(), body).encode()));
        Anchor moved = anchor.movedTo(known, patch);
        return new SavedForm(
                Body.patched(basis.level(), moved.chain(), Patch.nothing(patch.size())),
                tally,
                Map.of(),
                links,
                basis.next(tally, basis.fragments(), moved),
                text,
                text == null);
    }

    private static Effect link(Chain chain, int position, Function<Head, byte[]> value) {
        return (transaction, id, header) -> {
            transaction.put(Keys.fragment(id, chain.link(position)), value.apply(header.head()));
            return header;
        };
    }

    private static byte @Nullable [] intactCurrent(Transaction transaction, ProfileId id, Head head) {
        Row row = transaction.get(Keys.recentVersion(id, head.slot()));
        VersionRow version = row == null ? null : KeptVersion.of(row, id).content();
        return row != null
                        && version != null
                        && version.version() == head.version()
                        && version.body().chain() == null
                ? row.value()
                : null;
    }
}
