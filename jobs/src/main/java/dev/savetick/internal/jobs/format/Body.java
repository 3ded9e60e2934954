package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A profile's JSON text of {@code size} bytes: {@code packed} in place if it is small, otherwise in fragments. */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Body(MigrationLevel level, int size, byte[] packed, List<FragmentId> fragments) {
    /** The only codec so far: UTF-8 JSON. */
    private static final int CODEC = 1;

    void writeTo(RowWriter out) {
        ByteBuffer ids = ByteBuffer.allocate(fragments.size() * 2 * Long.BYTES);
        fragments.forEach(id -> ids.putLong(id.high()).putLong(id.low()));
        out.number(CODEC).number(level.version()).number(level.oldestReader()).number(size);
        out.bytes(packed).bytes(ids.array());
    }

    static Body readFrom(RowReader in) {
        long codec = in.number();
        if (codec != CODEC) {
            throw new Refusal(Reason.TOO_NEW, "The stored body uses codec " + codec + ". Upgrade Savetick.");
        }
        MigrationLevel level = new MigrationLevel(in.smallNumber(), in.smallNumber());
        int size = in.smallNumber();
        byte[] packed = in.bytes();
        List<FragmentId> fragments = new ArrayList<>();
        for (ByteBuffer ids = ByteBuffer.wrap(in.bytes()); ids.hasRemaining(); ) {
            fragments.add(new FragmentId(ids.getLong(), ids.getLong()));
        }
        return new Body(level, size, packed, List.copyOf(fragments));
    }
}
