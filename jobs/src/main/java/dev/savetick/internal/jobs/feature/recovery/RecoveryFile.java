package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The bytes of a recovery file. */
public final class RecoveryFile {
    private RecoveryFile() {}

    public static byte[] encode(List<RecoveryGroup> groups) {
        RowWriter out = new RowWriter();
        return out.each(groups, group -> out.each(group.members(), member -> member.writeTo(out)))
                .finish();
    }

    /** Throws {@link Refusal} for a damaged file. */
    public static List<RecoveryGroup> decode(byte[] bytes) {
        RowReader in = new RowReader(bytes, "recovery file");
        return in.each(() -> new RecoveryGroup(in.each(() -> Unsaved.readFrom(in))));
    }

    /** For people: one JSON line for each profile, from which they can restore it by hand. */
    public static byte[] describe(List<RecoveryGroup> groups) {
        StringBuilder lines = new StringBuilder();
        groups.stream()
                .flatMap(group -> group.members().stream())
                .forEach(member -> lines.append(Json.object()
                                .set("/store", member.id().store())
                                .set("/scope", member.id().scope())
                                .set("/key", member.id().key())
                                .set("/schemaVersion", member.level().version())
                                .toString()
                                .replaceFirst("}$", ",\"data\":"))
                        .append(new String(member.json(), StandardCharsets.UTF_8))
                        .append("}\n"));
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }
}
