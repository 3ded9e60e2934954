package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.history.Checkpoints;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.Chain;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.jobs.format.patch.Patch;
import dev.savetick.internal.jobs.format.patch.PatchedText;
import dev.savetick.internal.jobs.format.patch.TextDifference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The versions that an export writes as patches, in a member of the line before them. Whole, two days of minutes would make a
 * key's export fifty times as large. A reader that does not know the member loses only them.
 */
final class Minutes {
    private static final String MEMBER = "minutes";
    private static final String SUM = "dataSum";
    private static final int MAX_PATCH_BYTES = 128 << 10;

    private Minutes() {}

    /** Whether it is kept only as a minute or a logout. The last edition is not. */
    static boolean isMinute(KeyContents contents, int at) {
        KeyContents.Edition edition = contents.editions().get(at);
        return !edition.recent()
                && edition.label() == null
                && at + 1 < contents.editions().size()
                && !Checkpoints.endsHourOrDay(
                        contents.id(),
                        edition.row().savedAtMillis(),
                        contents.editions().get(at + 1).row().savedAtMillis());
    }

    /** Adds those that follow an edition to its line, and returns how many they are. */
    static int addTo(Line line, KeyContents contents, int base) {
        if (!isMinute(contents, base + 1)) {
            return 0;
        }
        // As a reader will have it.
        byte[] text =
                JsonText.utf8(JsonText.parse(contents.text(contents.editions().get(base))));
        long sum = sumOf(text);
        List<String> minutes = new ArrayList<>();
        for (int at = base + 1, bytes = 0;
                isMinute(contents, at) && minutes.size() + 1 < Chain.MAX_LINKS && bytes < Chain.MAX_BYTES;
                at++) {
            VersionRow row = contents.editions().get(at).row();
            byte[] next = contents.text(contents.editions().get(at));
            Patch patch = row.body()
                            .level()
                            .equals(contents.editions().get(base).row().body().level())
                    ? TextDifference.between(text, next, Math.min(MAX_PATCH_BYTES, next.length / 2))
                    : null;
            if (patch == null) {
                break;
            }
            minutes.add(Json.object()
                    .set("/version", row.version())
                    .set("/savedAt", Instant.ofEpochMilli(row.savedAtMillis()).toString())
                    .set("/size", patch.size())
                    .set("/patch", Base64.getEncoder().encodeToString(patch.steps()))
                    .toString());
            bytes += patch.steps().length;
            text = next;
        }
        if (!minutes.isEmpty()) {
            line.number(SUM, sum).json(MEMBER, "[" + String.join(",", minutes) + "]");
        }
        return minutes.size();
    }

    /** Adds those of a line as one chain, which starts with the line's own version. */
    static void read(Fields line, VersionRow base, KeyContentsBuilder contents) {
        List<Json> minutes = line.list(MEMBER);
        if (minutes.isEmpty()) {
            return;
        }
        byte[] text = JsonText.utf8(line.json("data"));
        if (line.count(SUM, Long.MAX_VALUE) != sumOf(text) || minutes.size() >= Chain.MAX_LINKS) {
            throw new IllegalArgumentException(
                    "Version " + base.version() + " was edited, so its \"minutes\" no longer fit. Remove that member.");
        }
        Chain chain = new Chain(FragmentId.of(text, 0, text.length).high() ^ base.version(), 1);
        contents.addLink(chain.link(0), base);
        for (Json each : minutes) {
            Fields minute = Fields.of(each);
            Patch patch =
                    new Patch(minute.get("patch", it -> Base64.getDecoder().decode(it.asText())), (int)
                            minute.count("size", JsonText.MAX_BYTES));
            if (patch.steps().length > MAX_PATCH_BYTES) {
                throw new IllegalArgumentException("A patch is larger than any that Savetick writes.");
            }
            text = PatchedText.of(text, List.of(patch));
            JsonText.parse(text);
            long version = minute.count("version", KeyContentsBuilder.MAX_COUNT);
            long savedAt = minute.millis("savedAt");
            contents.addLink(
                    chain.link(chain.links()),
                    new VersionRow(version, savedAt, Body.patched(base.body().level(), chain, patch)));
            chain = chain.withLinks(chain.links() + 1);
            contents.add(new KeyContents.Edition(
                    new VersionRow(
                            version, savedAt, Body.patched(base.body().level(), chain, Patch.nothing(patch.size()))),
                    false,
                    true,
                    null));
        }
    }

    private static long sumOf(byte[] text) {
        CRC32C sum = new CRC32C();
        sum.update(text);
        return sum.getValue();
    }
}
