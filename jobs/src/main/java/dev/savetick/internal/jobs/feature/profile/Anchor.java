package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.patch.Patch;
import org.jspecify.annotations.Nullable;

/**
 * The stored version that a session's next patch starts from: the last link of its chain.
 *
 * @param known its value, or its text as bytes if the type cannot be compared by identity
 * @param links 0 while it is the current version, and has yet to be copied to a chain
 * @param chainBytes what the patches in the chain take
 * @param misses how many saves in a row changed too much for a patch
 */
public record Anchor(Object known, int size, long chainId, int links, int chainBytes, int misses) {
    /** Below this, a patch saves less than it costs. */
    private static final int LEAST_SIZE = 256;

    private static final int MAX_PATCH_BYTES = 128 << 10;

    /** A longer patch becomes a link, since each later save would write it again. */
    private static final int MAX_REPEATED_BYTES = 256;

    /** A chain ends once its patches take this many times the size of the profile. */
    private static final int CHAIN_TO_SIZE = 2;

    private static final int TRY_AGAIN_EVERY = 8;

    /** Null for a profile that is always saved whole. */
    public static @Nullable Anchor ofWhole(Object known, int size, int misses) {
        return size < LEAST_SIZE ? null : new Anchor(known, size, 0, 0, 0, misses);
    }

    public boolean isFull() {
        return links >= Chain.MAX_LINKS || chainBytes >= Math.min(Chain.MAX_BYTES, CHAIN_TO_SIZE * size);
    }

    /** A game that changes everything each time should seldom pay for the search. */
    public boolean isWorthTrying() {
        return misses < 2 || misses % TRY_AGAIN_EVERY == 0;
    }

    /** About what the whole profile takes, compressed. */
    public int patchLimit() {
        return Math.min(MAX_PATCH_BYTES, size / 3);
    }

    public boolean makesLinkOf(int patchBytes) {
        return patchBytes > Math.min(MAX_REPEATED_BYTES, size / 8);
    }

    public Chain chain() {
        return new Chain(chainId, links);
    }

    public Anchor starting(long newChainId) {
        return new Anchor(known, size, newChainId, 1, 0, 0);
    }

    public Anchor movedTo(Object newKnown, Patch patch) {
        return new Anchor(newKnown, patch.size(), chainId, links + 1, chainBytes + patch.steps().length, 0);
    }
}
