package dev.savetick.internal.jobs.format;

/** One saved version. A pinned one wraps the original row's bytes, so even a damaged version can be kept. */
public record VersionRow(long version, long savedAtMillis, Body body) {
    /** The value of a pinned row. */
    @SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
    public record Pin(String label, byte[] original) {
        public byte[] encode() {
            return new RowWriter().text(label).bytes(original).finish();
        }

        public static Pin decode(byte[] value) {
            RowReader in = new RowReader(value, "pinned version");
            return new Pin(in.text(), in.bytes());
        }
    }

    public byte[] encode() {
        RowWriter out = new RowWriter().number(version).number(savedAtMillis);
        body.writeTo(out);
        return out.finish();
    }

    public static VersionRow decode(byte[] value) {
        return decode(value, "version");
    }

    /** {@code what} names it in errors. */
    public static VersionRow decode(byte[] value, String what) {
        RowReader in = new RowReader(value, what);
        return new VersionRow(in.number(), in.number(), Body.readFrom(in));
    }
}
