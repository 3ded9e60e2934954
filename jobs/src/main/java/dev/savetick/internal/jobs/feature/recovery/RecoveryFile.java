package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Snapshot;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The bytes of a recovery file. */
public final class RecoveryFile {
    /** No list has this length, so that release refuses the file. It would write the older value over the save that was in flight. */
    private static final int NOT_FOR_FIRST_RELEASE = -1;

    private RecoveryFile() {}

    public static byte[] encode(List<RecoveryGroup> groups) {
        RowWriter out = new RowWriter();
        if (groups.stream().flatMap(it -> it.members().stream()).anyMatch(it -> it.inFlightChange() > it.change())) {
            out.number(NOT_FOR_FIRST_RELEASE);
        }
        out.each(groups, group -> out.each(group.members(), member -> member.writeTo(out)));
        // At the end, where the first release does not look.
        groups.forEach(group ->
                group.members().forEach(member -> out.number(member.retention().minutelyForMillis())));
        return out.finish();
    }

    /** Throws {@link Refusal} for a damaged file. */
    public static List<RecoveryGroup> decode(byte[] bytes) {
        RowReader in = new RowReader(bytes, "recovery file");
        if (new RowReader(bytes, "recovery file").number() == NOT_FOR_FIRST_RELEASE) {
            in.number();
        }
        return in.each(() -> in.each(() -> Unsaved.readFrom(in))).stream()
                .map(members -> new RecoveryGroup(members.stream()
                        .map(member -> member.keepingMinutes(in.numberOrZero()))
                        .toList()))
                .toList();
    }

    /** For people: one JSON line for each profile, from which they can restore it by hand. */
    public static byte[] describe(List<RecoveryGroup> groups) {
        StringBuilder lines = new StringBuilder();
        groups.stream()
                .flatMap(group -> group.members().stream())
                .forEach(member -> lines.append(head(member).toString().replaceFirst("}$", ",\"data\":"))
                        .append(new String(member.json(), StandardCharsets.UTF_8))
                        .append("}\n"));
        return lines.toString().getBytes(StandardCharsets.UTF_8);
    }

    /** The data has paid for the gifts, so whoever restores it has to send them too. */
    private static Json head(Unsaved member) {
        Json head = about(member.id()).set("/schemaVersion", member.level().version());
        for (Snapshot.NumberedEffect numbered : member.effects()) {
            if (numbered.effect() instanceof Gift gift) {
                head = head.set(
                        "/gifts/-",
                        about(gift.to())
                                .set("/type", gift.encoded().type())
                                .set("/payload", Json.parse(gift.encoded().payload())));
            }
        }
        return head;
    }

    private static Json about(ProfileId id) {
        return Json.object().set("/store", id.store()).set("/scope", id.scope()).set("/key", id.key());
    }
}
