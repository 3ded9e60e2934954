package dev.savetick.internal.jobs.feature.message;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Loads stored JSON together with the pending edits that were written for it, and could not be applied afterwards: because the
 * load fails without them, or because a migration or a set-aside element changes the shape that they address.
 */
public final class Mending<T> {
    private static final int MAX_EDITS = 64;

    /** Less than a load's first page of messages, which must include them all. */
    private static final int MAX_BYTES = 512 << 10;

    private final StoredType<T> storedType;
    private final Json stored;
    private final MigrationLevel level;

    /** {@code edits} are in the value; {@code mended} says that it would not have loaded without them. */
    public record Loaded<T>(StoredType.Decoded<T> decoded, List<StoredMessage> edits, boolean mended) {}

    private Mending(StoredType<T> storedType, Json stored, MigrationLevel level) {
        this.storedType = storedType;
        this.stored = stored;
        this.level = level;
    }

    /** Throws {@link Refusal}. {@code mailbox} gives the first rows of the pending messages, and is seldom asked. */
    public static <T> Loaded<T> load(
            StoredType<T> storedType, byte[] text, MigrationLevel level, Supplier<List<Row>> mailbox) {
        StoredType.Decoded<T> plain;
        try {
            plain = storedType.decode(text, level);
        } catch (Refusal refusal) {
            if (!isAboutTheData(refusal)) {
                throw refusal;
            }
            return new Mending<>(storedType, Bodies.parse(text), level).mend(editsIn(mailbox.get()), refusal);
        }
        Loaded<T> loaded = new Loaded<>(plain, List.of(), false);
        List<StoredMessage> edits =
                plain.level().equals(level) && !plain.tally().hasAside() ? List.of() : editsIn(mailbox.get());
        return edits.isEmpty() ? loaded : new Mending<>(storedType, Bodies.parse(text), level).adding(loaded, edits);
    }

    /** The mailbox for {@link #load}. */
    public static Supplier<List<Row>> mailboxOf(Transaction transaction, ProfileId id) {
        return () -> transaction.get(MessageKeys.mailbox(id)) == null
                ? List.of()
                : transaction.scan(Scan.first(MAX_EDITS, Range.under(MessageKeys.messages(id))));
    }

    private static List<StoredMessage> editsIn(List<Row> rows) {
        List<StoredMessage> edits = new ArrayList<>();
        long bytes = 0;
        for (int at = 0; at < Math.min(rows.size(), MAX_EDITS) && bytes < MAX_BYTES; at++) {
            bytes += rows.get(at).value().length;
            StoredMessage.ifReadable(rows.get(at), unreadable -> {})
                    .filter(StoredMessage::isEdit)
                    .ifPresent(edits::add);
        }
        return edits;
    }

    private static boolean isAboutTheData(Refusal refusal) {
        return refusal.problem().reason() == Reason.INVALID && !refusal.isOutOfMemory() && !GameCode.hasHung();
    }

    /** The fewest edits from the start that make it load, or else any one. The others take their usual turn. */
    private Loaded<T> mend(List<StoredMessage> all, Refusal refusal) {
        List<StoredMessage> edits = all.stream()
                .filter(it -> versionOf(it) >= level.version() && versionOf(it) <= lastVersion())
                .toList();
        Stream<List<StoredMessage>> tries = Stream.concat(
                IntStream.rangeClosed(1, edits.size()).mapToObj(count -> edits.subList(0, count)),
                edits.stream().skip(1).map(List::of));
        for (List<StoredMessage> some : tries.toList()) {
            StoredType.Decoded<T> decoded = with(some, some);
            if (decoded != null) {
                return adding(new Loaded<>(decoded, some, true), edits);
            }
        }
        if (edits.isEmpty()) {
            throw refusal;
        }
        // The next edit will come after these, so it must be written for what they leave.
        String left = "";
        try {
            apply(edits, edits);
        } catch (Refusal | IllegalArgumentException still) {
            left = String.valueOf(still.getMessage());
        }
        throw new Refusal(
                Reason.INVALID,
                "The " + edits.size() + " pending edits do not mend the profile. With them applied in order: " + left,
                refusal.getCause());
    }

    private Loaded<T> adding(Loaded<T> start, List<StoredMessage> edits) {
        Loaded<T> loaded = start;
        for (StoredMessage edit : edits) {
            if (!start.edits.contains(edit) && needsItsShape(edit, start.decoded)) {
                List<StoredMessage> more = Stream.concat(loaded.edits.stream(), Stream.of(edit))
                        .sorted(Comparator.comparingLong(StoredMessage::sequence))
                        .toList();
                StoredType.Decoded<T> decoded = with(more, start.edits);
                // More unknown members would be a misspelt name.
                loaded = decoded == null
                                || decoded.tally().size()
                                        > loaded.decoded.tally().size()
                                || !passesCheck(decoded)
                        ? loaded
                        : new Loaded<>(decoded, more, start.mended);
            }
        }
        return loaded;
    }

    private boolean needsItsShape(StoredMessage edit, StoredType.Decoded<T> plain) {
        int version = versionOf(edit);
        if (edit.origin().level() == null || version < level.version() || version > lastVersion()) {
            return false;
        }
        boolean positionsDiffer = version < lastVersion()
                || (plain.tally().hasAside() && !edit.origin().knownToSender());
        return version < plain.level().oldestReader() || (positionsDiffer && hasIndex(edit));
    }

    /** Null if that does not load. Only those that {@code mend} may add what the data lacks: a sender may have misstated its shape. */
    private StoredType.@Nullable Decoded<T> with(List<StoredMessage> edits, List<StoredMessage> mend) {
        try {
            return apply(edits, mend);
        } catch (IllegalArgumentException doesNotApply) {
            return null;
        } catch (Refusal refusal) {
            if (!isAboutTheData(refusal)) {
                throw refusal;
            }
            return null;
        }
    }

    private StoredType.Decoded<T> apply(List<StoredMessage> edits, List<StoredMessage> mend) {
        return storedType.decode(storedType.migrations().apply(stored, level, (version, start) -> {
            Json json = start;
            for (StoredMessage message :
                    edits.stream().filter(it -> versionOf(it) == version).toList()) {
                if (!mend.contains(message) && !Codec.finds(message.edit(), json)) {
                    throw new IllegalArgumentException("The data lacks the edit's path.");
                }
                json = json.apply(message.edit());
            }
            return json;
        }));
    }

    private boolean passesCheck(StoredType.Decoded<T> decoded) {
        try {
            storedType.accepted(decoded.value(), null);
            return true;
        } catch (Refusal refused) {
            return false;
        }
    }

    private static boolean hasIndex(StoredMessage edit) {
        try {
            return Codec.hasIndex(edit.edit());
        } catch (IllegalArgumentException malformed) {
            return false;
        }
    }

    private int versionOf(StoredMessage edit) {
        return Objects.requireNonNullElse(edit.origin().level(), level).version();
    }

    private int lastVersion() {
        return Math.max(level.version(), storedType.migrations().steps().size());
    }
}
