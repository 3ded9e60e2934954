package dev.savetick.internal.jobs.format.codec;

/** Sums by which a change to a mutable value is noticed. They mean nothing outside this process. */
final class Fingerprints {
    private Fingerprints() {}

    static long then(long sum, long next) {
        long mixed = (sum ^ next) * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L + 1;
    }

    /** Copies share their immutable parts, so identity tells those apart better than a hash code would. */
    static long ofImmutable(Object value) {
        if (value instanceof Long || value instanceof Integer || value instanceof Short || value instanceof Byte) {
            return ((Number) value).longValue();
        } else if (value instanceof Double || value instanceof Float) {
            return Double.doubleToLongBits(((Number) value).doubleValue());
        }
        return value instanceof Boolean || value instanceof Character
                ? value.hashCode()
                : ((long) (value instanceof String ? value.hashCode() : 0) << Integer.SIZE)
                        ^ System.identityHashCode(value);
    }

    static long ofBytes(byte[] bytes) {
        long sum = bytes.length;
        for (byte each : bytes) {
            sum = then(sum, each);
        }
        return sum;
    }
}
