package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.internal.jobs.feature.admin.transfer.DamagedKey;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedEntry;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.model.profile.ProfileId;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Writes the export format, which docs/import-export.md describes and {@link ExportReader} must read for good. A key's first
 * line counts the parts that follow it, and the last line of the file counts all the others, so that a gap is noticed. It throws {@link java.io.UncheckedIOException}.
 */
public final class ExportWriter {
    static final int FORMAT = 1;

    private final OutputStream out;
    private long records;

    public ExportWriter(OutputStream out) {
        this.out = out;
        new Line("savetick").number("format", FORMAT).writeTo(out);
    }

    public void write(KeyContents contents) {
        List<KeyContents.Edition> editions = contents.editions();
        int older = Math.max(0, editions.size() - 1);
        String key = contents.id().key();
        Map<KeyContents.Edition, Line> versions = new LinkedHashMap<>();
        for (int at = 0; at < older; at++) {
            Line line = new Line("version").text("key", key);
            versions.put(editions.get(at), line);
            at += Minutes.addTo(line, contents, at);
        }
        Line first = first(
                        contents.id(),
                        versions.size()
                                + contents.settled().size()
                                + contents.pending().size())
                .time("createdAt", contents.createdAtMillis())
                .time("lastSeenAt", contents.seenAtMillis())
                .number("loadCount", contents.loadCount())
                .labels(contents.labels());
        write(editions.isEmpty() ? first : withVersion(first, contents, editions.get(older)));
        for (KeyContents.Edition edition : List.copyOf(versions.keySet())) {
            // A line that has its data may be large, so it is let go at once.
            write(withVersion(Objects.requireNonNull(versions.remove(edition)), contents, edition));
        }
        for (NamedMessageStatus named : contents.settled()) {
            MessageStatus status = named.status();
            Line line = message(key, named.purchase(), named.id(), status.state(), status.type(), status.atMillis())
                    .number("version", status.version())
                    .text("note", status.note().isEmpty() ? null : status.note());
            write(status.payload().isEmpty() ? line : line.json("payload", status.payload()));
        }
        for (StoredMessage message : contents.pending()) {
            write(message(
                            key,
                            message.purchase(),
                            message.id(),
                            MessageStatus.State.PENDING,
                            message.type(),
                            message.sentAtMillis())
                    .json("payload", message.payload()));
        }
    }

    public void write(DamagedKey damaged) {
        write(first(damaged.id(), damaged.rows().size()).flag("damaged", true));
        int prefixBytes = Keys.header(damaged.id()).bytes().length;
        for (Row row : damaged.rows()) {
            byte[] key = row.key().bytes();
            write(new Line("row")
                    .text("key", damaged.id().key())
                    .text("table", nameOf(row.key().table()))
                    .bytes("suffix", Arrays.copyOfRange(key, prefixBytes, key.length))
                    .bytes("value", row.value()));
        }
    }

    public void write(SharedEntry status) {
        if (status instanceof SharedEntry.Score score) {
            write(new Line("score")
                    .text("board", score.board().name())
                    .text("scope", score.board().scope())
                    .text("key", score.key())
                    .number("score", score.score()));
        } else if (status instanceof SharedEntry.Link link) {
            write(named(new Line("mirror"), link.profile()).text("board", link.board()));
        } else if (status instanceof SharedEntry.Expiring expiring) {
            Base64.Encoder base64 = Base64.getEncoder();
            write(new Line("expiring")
                    .json(
                            "rows",
                            expiring.rows().stream()
                                    .map(row -> "[\""
                                            + base64.encodeToString(row.key().bytes()) + "\",\""
                                            + base64.encodeToString(row.value()) + "\"]")
                                    .collect(Collectors.joining(",", "[", "]"))));
        }
    }

    public void end() {
        new Line("end").number("records", records).writeTo(out);
    }

    static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private void write(Line line) {
        line.writeTo(out);
        records++;
    }

    private static Line first(ProfileId id, int parts) {
        return named(new Line(nameOf(id.space())), id).number("parts", parts);
    }

    private static Line named(Line line, ProfileId id) {
        return line.text("store", id.store()).text("scope", id.scope()).text("key", id.key());
    }

    private static Line withVersion(Line line, KeyContents contents, KeyContents.Edition edition) {
        MigrationLevel level = edition.row().body().level();
        return line.number("version", edition.row().version())
                .time("savedAt", edition.row().savedAtMillis())
                .number("migrations", level.version())
                .number("oldestReader", level.oldestReader())
                .flag("recent", edition.recent())
                .flag("checkpoint", edition.checkpoint())
                .text("label", edition.label())
                .data(contents.text(edition));
    }

    private static Line message(
            String key, boolean purchase, String id, MessageStatus.State state, String handler, long atMillis) {
        return new Line(purchase ? "purchase" : "message")
                .text("key", key)
                .text("id", id)
                .text("state", nameOf(state))
                .text("handler", handler)
                .time("at", atMillis);
    }
}
