package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What another library's record says about a profile. */
final class ForeignProfile {
    /** The type of a message that names none, and of a receipt whose product is not known. */
    private static final String IMPORTED = "imported";

    private final KeyContentsBuilder contents;
    private final List<String> warnings = new ArrayList<>();
    private Labels labels = Labels.NONE;
    private @Nullable Body body;
    private long createdAtMillis;
    private long savedAtMillis;
    private long loadCount;

    ForeignProfile(ProfileId id) {
        contents = new KeyContentsBuilder(id);
    }

    /** Lua games use numbers and texts as ids alike. */
    static String idText(Json id) {
        return id.isNumber() ? id.asDecimal().stripTrailingZeros().toPlainString() : id.asText();
    }

    void setData(Json data, MigrationLevel level) {
        boolean emptyTable = data.isArray() && data.elements().isEmpty();
        if (!data.isObject() && !emptyTable) {
            throw new IllegalArgumentException(
                    "The profile must be a JSON object, not " + Text.quote(data.toString()) + ".");
        }
        body = contents.pack(emptyTable ? Json.object() : data, level);
    }

    /** 0 leaves a time as it is. */
    void setTimes(long createdAt, long savedAt) {
        createdAtMillis = createdAt > 0 ? createdAt : createdAtMillis;
        savedAtMillis = savedAt > 0 ? savedAt : savedAtMillis;
    }

    void setLoadCount(long count) {
        loadCount = count;
    }

    void addUser(String userId) {
        labels = labels.withUserId(userId, true);
    }

    /** A value that is not text becomes its JSON. */
    void addTags(String prefix, Map<String, Json> tags) {
        tags.forEach((name, value) -> {
            try {
                labels = labels.withTag(prefix + name, value.isText() ? value.asText() : value.toString());
            } catch (IllegalArgumentException pastLimit) {
                warnings.add("The tag " + Text.quote(name) + " was left out. " + Text.describe(pastLimit));
            }
        });
    }

    void addReceipt(String receiptId) {
        contents.addSettled(
                receiptId, true, new MessageStatus(MessageStatus.State.APPLIED, 0, IMPORTED, "{}", 0, 1, ""));
    }

    /** The id is the same on every run, so a repeated import does not send it twice. */
    void addMessage(String foreignId, Json payload) {
        String type = Stream.of("/Type", "/type")
                .flatMap(pointer -> payload.get(pointer).stream())
                .filter(Json::isText)
                .map(Json::asText)
                .filter(name -> name.matches("[^\\p{C}]{1,64}") && !name.startsWith("savetick:"))
                .findFirst()
                .orElse(IMPORTED);
        contents.addPending(IMPORTED + "-" + foreignId, false, type, KeyContentsBuilder.payload(payload), 0);
    }

    void warnOfLock() {
        warnings.add("A server held its lock when the record was taken, so it may be stale. The lock was dropped.");
    }

    List<String> warnings() {
        return warnings;
    }

    KeyContents build() {
        if (body != null) {
            contents.add(new KeyContents.Edition(new VersionRow(1, savedAtMillis, body), true, false, null));
        }
        return contents.build(createdAtMillis, 0, loadCount, labels);
    }
}
