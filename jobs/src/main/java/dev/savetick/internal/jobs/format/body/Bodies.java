package dev.savetick.internal.jobs.format.body;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.PatchedText;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Packs JSON text into a {@link Body}, and reads it back, verified. */
public final class Bodies {
    private static final int MAX_INLINE_BYTES = 32 * 1024;

    private Bodies() {}

    /** A body, and the values of the fragment rows that have to be written before or with it. */
    public record Packed(Body body, Map<FragmentId, byte[]> newFragments) {
        /** For a caller that writes the fragments in the same transaction as the version. */
        public void putFragments(Transaction transaction, ProfileId id) {
            newFragments.forEach((fragment, value) -> transaction.put(Keys.fragment(id, fragment), value));
        }
    }

    /** {@code stored} are fragments known to be in the store and intact. */
    public static Packed pack(byte[] json, MigrationLevel level, Collection<FragmentId> stored) {
        if (json.length <= MAX_INLINE_BYTES) {
            return new Packed(
                    new Body(level, json.length, Compression.pack(json, 0, json.length), List.of()), Map.of());
        }
        Set<FragmentId> known = new HashSet<>(stored);
        List<FragmentId> fragments = new ArrayList<>();
        Map<FragmentId, byte[]> fresh = new LinkedHashMap<>();
        for (int from = 0, to; from < json.length; from = to) {
            to = Chunker.cutAfter(json, from);
            FragmentId fragment = FragmentId.of(json, from, to);
            fragments.add(fragment);
            if (known.add(fragment)) {
                fresh.put(
                        fragment,
                        new RowWriter().bytes(Compression.pack(json, from, to)).finish());
            }
        }
        return new Packed(new Body(level, json.length, new byte[0], List.copyOf(fragments)), fresh);
    }

    /** No less than the size of a body with that many fragments, and of any that is patched from it. */
    public static long mostBytes(int fragments) {
        return Math.max(MAX_INLINE_BYTES, (long) fragments * Chunker.MAX_BYTES) + 2L * Chain.MAX_BYTES;
    }

    /** Throws {@link Refusal} unless every byte is as it was written. */
    public static Json read(Transaction transaction, ProfileId id, Body body) {
        return parse(text(transaction, id, body));
    }

    /** The verified JSON text. */
    public static byte[] text(Transaction transaction, ProfileId id, Body body) {
        Function<FragmentId, byte @Nullable []> stored = fragmentsIn(transaction, id);
        prefetch(
                transaction, id, body.chain() == null ? List.of() : body.chain().allLinks());
        prefetch(transaction, id, whole(body, stored).fragments());
        return text(body, stored);
    }

    /** Gives the value of a fragment's row. */
    public static Function<FragmentId, byte @Nullable []> fragmentsIn(Transaction transaction, ProfileId id) {
        return fragment -> {
            Row row = transaction.get(Keys.fragment(id, fragment));
            return row == null ? null : row.value();
        };
    }

    /** The body itself, or the whole one with which its chain starts. */
    public static Body whole(Body body, Function<FragmentId, byte @Nullable []> fragments) {
        return body.chain() == null ? body : link(body.chain(), 0, fragments).body();
    }

    /** Throws {@link Refusal} unless it is intact, and belongs at that position. */
    public static VersionRow link(Chain chain, int position, Function<FragmentId, byte @Nullable []> fragments) {
        byte[] value = fragments.apply(chain.link(position));
        if (value == null) {
            throw damaged("lacks an earlier version that it builds on");
        }
        VersionRow link = VersionRow.decode(value, "version that it builds on");
        if (!Objects.equals(link.body().chain(), position == 0 ? null : chain.withLinks(position))) {
            throw damaged("builds on a version that is out of place");
        }
        return link;
    }

    /** The verified JSON text, given the values of the fragment rows. */
    public static byte[] text(Body body, Function<FragmentId, byte @Nullable []> fragments) {
        if (body.size() < 0 || body.size() > JsonText.MAX_BYTES) {
            throw damaged("has an impossible size");
        }
        return body.chain() == null ? wholeText(body, fragments) : patchedText(body, body.chain(), fragments);
    }

    private static byte[] patchedText(Body body, Chain chain, Function<FragmentId, byte @Nullable []> fragments) {
        List<Patch> patches = new ArrayList<>();
        for (int position = 1; position <= chain.links(); position++) {
            Body patched = position == chain.links()
                    ? body
                    : link(chain, position, fragments).body();
            patches.add(new Patch(patched.packed(), patched.size()));
        }
        byte[] start = text(whole(body, fragments), fragments);
        try {
            return PatchedText.of(start, patches);
        } catch (IllegalArgumentException misfit) {
            throw damaged("has a change that does not fit the version before it");
        }
    }

    private static void prefetch(Transaction transaction, ProfileId id, List<FragmentId> fragments) {
        if (!fragments.isEmpty()) {
            transaction.prefetch(
                    fragments.stream().map(it -> Keys.fragment(id, it)).toList());
        }
    }

    private static byte[] wholeText(Body body, Function<FragmentId, byte @Nullable []> fragments) {
        byte[] json = new byte[body.size()];
        int end = body.fragments().isEmpty()
                ? Compression.unpack(body.packed(), json, 0)
                : readFragments(body, fragments, json);
        if (end != json.length) {
            throw damaged("is shorter than recorded");
        }
        return json;
    }

    public static Json parse(byte[] json) {
        try {
            return JsonText.parse(json);
        } catch (IllegalArgumentException e) {
            throw damaged("is not JSON (" + Text.describe(e) + ")");
        }
    }

    private static int readFragments(Body body, Function<FragmentId, byte @Nullable []> fragments, byte[] json) {
        int at = 0;
        for (FragmentId fragment : body.fragments()) {
            byte[] value = fragments.apply(fragment);
            if (value == null) {
                throw damaged("lacks a fragment");
            }
            int end = Compression.unpack(new RowReader(value, "fragment").bytes(), json, at);
            if (!FragmentId.of(json, at, end).equals(fragment)) {
                throw damaged("has a fragment that fails its checksum");
            }
            at = end;
        }
        return at;
    }

    static Refusal damaged(String how) {
        return new Refusal(Reason.DAMAGED, "The stored body is damaged: it " + how + ".");
    }
}
