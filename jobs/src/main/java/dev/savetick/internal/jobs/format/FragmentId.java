package dev.savetick.internal.jobs.format;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The first 128 bits of the SHA-256 of a fragment's uncompressed bytes, or else a {@link Chain} and a position in it. */
public record FragmentId(long high, long low) {
    public static FragmentId of(byte[] bytes, int from, int to) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest.update(bytes, from, to - from);
            ByteBuffer hash = ByteBuffer.wrap(digest.digest());
            return new FragmentId(hash.getLong(), hash.getLong());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
