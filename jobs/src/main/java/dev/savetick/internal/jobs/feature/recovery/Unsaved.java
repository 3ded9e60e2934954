package dev.savetick.internal.jobs.feature.recovery;

import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.Gift;
import dev.savetick.internal.jobs.feature.message.MessageOutcome;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.feature.profile.Basis;
import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.RowReader;
import dev.savetick.internal.jobs.format.RowWriter;
import dev.savetick.internal.jobs.format.codec.Written;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.Snapshot;
import dev.savetick.internal.model.session.Terms;
import java.util.List;
import java.util.Objects;

/**
 * A profile that an engine held when it stopped.
 *
 * @param fence the header's, as far as the engine knew
 * @param inFlightChange the change that an unanswered commit would have stored, or -1
 * @param effects the outcomes of messages and gifts, which must be committed with the value or not at all
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes or compares the bytes.
public record Unsaved(
        ProfileId id,
        long session,
        long fence,
        long inFlightChange,
        long change,
        byte[] json,
        MigrationLevel level,
        String pinPreviousAs,
        Labels labels,
        Retention retention,
        List<Snapshot.NumberedEffect> effects) {

    /** Throws {@link Refusal} if the value cannot be encoded. */
    public static Unsaved of(Terms terms, Header header, Basis basis, Snapshot newest, long inFlightChange) {
        StoredType<?> storedType = (StoredType<?>) terms.storedType();
        Written written = storedType.encode(newest.value(), basis.carried());
        return new Unsaved(
                terms.id(),
                terms.holder().session(),
                header.fence(),
                inFlightChange,
                newest.change(),
                written.json(),
                basis.level(),
                Objects.requireNonNullElse(basis.pinBefore(written.tally()), ""),
                newest.labels(),
                storedType.retention(),
                newest.effects()
                        .filter(it -> it.effect() instanceof MessageOutcome || it.effect() instanceof Gift)
                        .asJava());
    }

    Unsaved keepingMinutes(long forMillis) {
        return new Unsaved(
                id,
                session,
                fence,
                inFlightChange,
                change,
                json,
                level,
                pinPreviousAs,
                labels,
                retention.withMinutes(forMillis),
                effects);
    }

    void writeTo(RowWriter out) {
        writeId(out, id);
        out.number(session).number(fence).number(inFlightChange).number(change).bytes(json);
        out.number(level.version()).number(level.oldestReader()).text(pinPreviousAs);
        HeaderRows.writeLabels(out, labels);
        out.number(retention.recent()).number(retention.hourlyForMillis()).number(retention.dailyForMillis());
        out.each(effects, effect -> writeEffect(out, effect));
    }

    static Unsaved readFrom(RowReader in) {
        return new Unsaved(
                readId(in),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.bytes(),
                new MigrationLevel(in.smallNumber(), in.smallNumber()),
                in.text(),
                HeaderRows.readLabels(in),
                new Retention(in.smallNumber(), in.number(), in.number()),
                in.each(() -> new Snapshot.NumberedEffect(in.number(), readEffect(in))));
    }

    private static void writeEffect(RowWriter out, Snapshot.NumberedEffect effect) {
        out.number(effect.change()).flag(effect.effect() instanceof Gift);
        if (effect.effect() instanceof Gift gift) {
            writeId(out, gift.to());
            gift.encoded().writeTo(out);
        } else if (effect.effect() instanceof MessageOutcome outcome) {
            outcome.message().writeTo(out);
            out.text(Objects.requireNonNullElse(outcome.rejection(), ""));
        }
    }

    private static Effect readEffect(RowReader in) {
        if (in.flag()) {
            return new Gift(readId(in), EncodedMessage.readFrom(in));
        }
        StoredMessage message = StoredMessage.readFrom(in);
        String rejection = in.text();
        return new MessageOutcome(message, rejection.isEmpty() ? null : rejection);
    }

    private static void writeId(RowWriter out, ProfileId id) {
        out.text(id.store()).text(id.scope()).text(id.key());
    }

    private static ProfileId readId(RowReader in) {
        return new ProfileId(ProfileId.Space.PROFILE, in.text(), in.text(), in.text());
    }
}
