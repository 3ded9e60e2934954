package dev.savetick.internal.jobs.feature.action;

import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.model.profile.ProfileId;
import org.jspecify.annotations.Nullable;

/**
 * One change by an operator.
 *
 * @param about null if it concerns no single key
 * @param outcome empty until it is known
 */
public record StoredAction(
        String id,
        long atMillis,
        @Nullable ProfileId about,
        String operator,
        String description,
        String reason,
        String outcome) {
    StoredAction concerning(ProfileId key) {
        return new StoredAction(id, atMillis, key, operator, description, reason, outcome);
    }

    StoredAction endedWith(String result) {
        return new StoredAction(id, atMillis, about, operator, description, reason, result);
    }

    byte[] encode() {
        RowWriter out = new RowWriter()
                .text(id)
                .number(atMillis)
                .text(operator)
                .text(description)
                .text(reason)
                .text(outcome)
                .flag(about != null);
        if (about != null) {
            out.flag(about.space() == ProfileId.Space.DOCUMENT)
                    .text(about.store())
                    .text(about.scope())
                    .text(about.key());
        }
        return out.finish();
    }

    static StoredAction decode(Row row) {
        RowReader in = new RowReader(row.value(), "record of an action");
        StoredAction action =
                new StoredAction(in.text(), in.number(), null, in.text(), in.text(), in.text(), in.text());
        return in.flag()
                ? action.concerning(new ProfileId(
                        in.flag() ? ProfileId.Space.DOCUMENT : ProfileId.Space.PROFILE,
                        in.text(),
                        in.text(),
                        in.text()))
                : action;
    }
}
