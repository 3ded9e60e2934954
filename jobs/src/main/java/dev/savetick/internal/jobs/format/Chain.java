package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The earlier versions that a patched one builds on. Each link is the copy of a version's row, kept as a fragment: the first is whole,
 * and every other is a patch on the one before.
 *
 * @param id random, so that no other life of the key has used it
 */
public record Chain(long id, int links) {
    /** Bounds what a load has to read and apply. */
    public static final int MAX_LINKS = 256;

    /** Of all its patches together. */
    public static final int MAX_BYTES = 1 << 20;

    public FragmentId link(int position) {
        return new FragmentId(id, position);
    }

    public List<FragmentId> allLinks() {
        return IntStream.range(0, links).mapToObj(this::link).toList();
    }

    public Chain withLinks(int count) {
        return new Chain(id, count);
    }

    void writeTo(RowWriter out) {
        out.number(id).number(links);
    }

    static Chain readFrom(RowReader in) {
        long id = in.number();
        long links = in.number();
        if (links < 1 || links > MAX_LINKS) {
            throw new Refusal(
                    Reason.DAMAGED, "The stored body is damaged: it builds on " + links + " earlier versions.");
        }
        return new Chain(id, (int) links);
    }
}
