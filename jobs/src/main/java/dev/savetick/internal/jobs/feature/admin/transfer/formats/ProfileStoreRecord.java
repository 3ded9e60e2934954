package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.format.MigrationLevel;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The record that ProfileStore and ProfileService keep for a key. */
final class ProfileStoreRecord {
    private static final long MAX_SECONDS =
            Instant.parse("2200-01-01T00:00:00Z").getEpochSecond();

    private ProfileStoreRecord() {}

    /** Whether it has what only those libraries write. */
    static boolean is(Fields record) {
        boolean updates = record.getOr("GlobalUpdates", Json::isArray, false);
        boolean counted = record.getOr(
                "MetaData", meta -> meta.isObject() && meta.members().containsKey("SessionLoadCount"), false);
        return record.has("Data")
                ? counted || (updates && record.has("MetaData"))
                : updates && record.members().size() == 1;
    }

    static void read(Fields record, ForeignProfile profile, MigrationLevel level) {
        // A player who has only been sent messages has neither Data nor MetaData.
        if (record.has("Data") || record.has("MetaData") || !record.has("GlobalUpdates")) {
            profile.setData(record.json("Data"), level);
            Fields data = record.table("Data");
            data.getOr("PurchaseIdCache", ProfileStoreRecord::receipts, List.<String>of())
                    .forEach(profile::addReceipt);
        }
        readMetaData(record.table("MetaData"), profile);
        record.list("UserIds").forEach(user -> profile.addUser(ForeignProfile.idText(user)));
        profile.addTags("roblox.", record.table("RobloxMetaData").members());
        for (List<Json> message : record.getOr("GlobalUpdates", ProfileStoreRecord::messages, List.<List<Json>>of())) {
            profile.addMessage(ForeignProfile.idText(message.get(0)), message.get(message.size() - 1));
        }
    }

    private static void readMetaData(Fields meta, ForeignProfile profile) {
        profile.setTimes(
                meta.getOr("ProfileCreateTime", ProfileStoreRecord::millis, 0L),
                meta.getOr("LastUpdate", ProfileStoreRecord::millis, 0L));
        profile.setLoadCount(
                meta.has("SessionLoadCount") ? meta.count("SessionLoadCount", KeyContentsBuilder.MAX_COUNT) : 0);
        if (meta.has("ActiveSession")) {
            profile.warnOfLock();
        }
        Fields tags = meta.table("MetaTags");
        tags.members().forEach((name, value) -> {
            // ProfilePurchaseIds by convention, though games shorten it.
            if (name.endsWith("PurchaseIds")) {
                tags.getOr(name, ProfileStoreRecord::receipts, List.<String>of())
                        .forEach(profile::addReceipt);
            } else {
                profile.addTags("", Map.of(name, value));
            }
        });
    }

    /** A list of ids, or a set, which Lua keeps as the keys of a table. */
    private static List<String> receipts(Json ids) {
        return ids.isObject()
                ? List.copyOf(ids.members().keySet())
                : ids.elements().stream().map(ForeignProfile::idText).toList();
    }

    private static List<List<Json>> messages(Json updates) {
        List<Json> pair = updates.elements();
        if (pair.isEmpty()) {
            return List.of();
        } else if (pair.size() != 2) {
            throw new IllegalArgumentException("expected [lastId, [message, ...]].");
        }
        List<List<Json>> messages = new Fields(Map.of("messages", pair.get(1)))
                .list("messages").stream().map(Json::elements).toList();
        if (messages.stream().anyMatch(message -> message.size() != 2 && message.size() != 4)) {
            throw new IllegalArgumentException("a message must be [id, payload] or [id, version, locked, payload].");
        }
        if (messages.stream()
                        .map(message -> ForeignProfile.idText(message.get(0)))
                        .distinct()
                        .count()
                < messages.size()) {
            throw new IllegalArgumentException("two messages have the same id.");
        }
        return messages;
    }

    private static long millis(Json seconds) {
        if (seconds.asDecimal().abs().compareTo(BigDecimal.valueOf(MAX_SECONDS)) > 0) {
            throw new IllegalArgumentException("expected Unix seconds but found " + seconds + ".");
        }
        return seconds.asDecimal().movePointRight(3).longValue();
    }
}
