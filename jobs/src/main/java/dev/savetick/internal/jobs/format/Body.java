package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A profile's JSON text of {@code size} bytes: {@code packed} in place if it is small, otherwise in fragments. With a {@code chain},
 * {@code packed} is instead a patch on that chain's last version.
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Body(
        MigrationLevel level,
        int size,
        byte[] packed,
        List<FragmentId> fragments,
        @Nullable Chain chain) {
    private static final int WHOLE = 1;

    /** The first release refuses this as too new, and so never takes an earlier value for the current one. */
    private static final int PATCHED = 2;

    public Body(MigrationLevel level, int size, byte[] packed, List<FragmentId> fragments) {
        this(level, size, packed, fragments, null);
    }

    public static Body patched(MigrationLevel level, Chain chain, Patch patch) {
        return new Body(level, patch.size(), patch.steps(), List.of(), chain);
    }

    void writeTo(RowWriter out) {
        out.number(chain == null ? WHOLE : PATCHED)
                .number(level.version())
                .number(level.oldestReader())
                .number(size)
                .bytes(packed);
        if (chain != null) {
            chain.writeTo(out);
            return;
        }
        ByteBuffer ids = ByteBuffer.allocate(fragments.size() * 2 * Long.BYTES);
        fragments.forEach(id -> ids.putLong(id.high()).putLong(id.low()));
        out.bytes(ids.array());
    }

    static Body readFrom(RowReader in) {
        long codec = in.number();
        if (codec != WHOLE && codec != PATCHED) {
            throw new Refusal(Reason.TOO_NEW, "The stored body uses codec " + codec + ". Upgrade Savetick.");
        }
        MigrationLevel level = new MigrationLevel(in.smallNumber(), in.smallNumber());
        int size = in.smallNumber();
        byte[] packed = in.bytes();
        if (codec == PATCHED) {
            return new Body(level, size, packed, List.of(), Chain.readFrom(in));
        }
        List<FragmentId> fragments = new ArrayList<>();
        for (ByteBuffer ids = ByteBuffer.wrap(in.bytes()); ids.hasRemaining(); ) {
            fragments.add(new FragmentId(ids.getLong(), ids.getLong()));
        }
        return new Body(level, size, packed, List.copyOf(fragments));
    }
}
