package dev.savetick.internal.jobs.format.patch;

/**
 * Steps that turn one compact JSON text into another. An array and an object are both a run of items, which the steps name by position.
 *
 * @param size that of the text which results
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Patch(byte[] steps, int size) {
    // The low bits of a step. The others count the items that are kept before it.
    static final int END = 0;
    static final int SET = 1;
    static final int ENTER = 2;
    static final int INSERT = 3;
    static final int JUMP = 4;
    static final int KIND_BITS = 3;

    public static Patch nothing(int size) {
        return new Patch(new byte[] {END}, size);
    }
}
