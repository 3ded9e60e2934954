package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.history.NamedMessageStatus;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.MessageStatus;
import dev.savetick.internal.jobs.feature.message.StoredMessage;
import dev.savetick.internal.jobs.format.Body;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects a key's contents from a file, and holds them to the limits that the API sets. */
final class KeyContentsBuilder {
    /** Far beyond any real count, and far from overflowing. */
    static final long MAX_COUNT = 1L << 53;

    static final int MAX_ID_BYTES = 256;

    private final ProfileId id;
    private final List<KeyContents.Edition> editions = new ArrayList<>();
    private final Map<FragmentId, byte[]> fragments = new HashMap<>();
    private final List<NamedMessageStatus> settled = new ArrayList<>();
    private final List<StoredMessage> pending = new ArrayList<>();

    KeyContentsBuilder(ProfileId id) {
        this.id = id;
    }

    static String payload(Json payload) {
        byte[] text = JsonText.utf8(payload);
        if (text.length > EncodedMessage.MAX_PAYLOAD_BYTES) {
            throw new IllegalArgumentException(
                    "A message is " + text.length + " bytes; the limit is " + EncodedMessage.MAX_PAYLOAD_BYTES + ".");
        }
        return new String(text, StandardCharsets.UTF_8);
    }

    Body pack(Json data, MigrationLevel level) {
        Bodies.Packed packed = Bodies.pack(JsonText.utf8(data), level, fragments.keySet());
        fragments.putAll(packed.newFragments());
        return packed.body();
    }

    void addLink(FragmentId place, VersionRow link) {
        fragments.put(place, link.encode());
    }

    boolean hasVersions() {
        return !editions.isEmpty();
    }

    void add(KeyContents.Edition edition) {
        long newest = hasVersions() ? editions.get(editions.size() - 1).row().version() : 0;
        if (edition.row().version() <= newest) {
            throw new IllegalArgumentException("Version " + edition.row().version() + " is out of order.");
        }
        editions.add(edition);
    }

    void addSettled(String messageId, boolean purchase, MessageStatus entry) {
        settled.add(new NamedMessageStatus(checkId(messageId, purchase), purchase, entry));
    }

    void addPending(String messageId, boolean purchase, String type, String payload, long sentAtMillis) {
        pending.add(new StoredMessage(0, checkId(messageId, purchase), purchase, type, payload, sentAtMillis, 0));
    }

    KeyContents build(long createdAtMillis, long seenAtMillis, long loadCount, Labels labels) {
        return new KeyContents(
                id, createdAtMillis, seenAtMillis, loadCount, labels, editions, fragments, settled, pending);
    }

    private static String checkId(String messageId, boolean purchase) {
        return Text.checkName(purchase ? "receipt id" : "message id", messageId, MAX_ID_BYTES);
    }
}
