package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.format.MigrationLevel;

/** What {@code savetick get --json} prints. */
final class GetOutput {
    private GetOutput() {}

    static boolean is(Fields record) {
        return record.getOr("key", Json::isText, false)
                && record.getOr("version", Json::isNumber, false)
                && record.getOr("pending", Json::isArray, false)
                && record.members().containsKey("data");
    }

    static void read(Fields record, ForeignProfile profile, MigrationLevel level) {
        int migrations = record.has("migrations") ? (int) record.count("migrations", Integer.MAX_VALUE) : 0;
        profile.setData(record.json("data"), migrations > 0 ? new MigrationLevel(migrations, migrations) : level);
        profile.setTimes(record.millis("createdAt"), record.millis("savedAt"));
        profile.setLoadCount(record.has("loadCount") ? record.count("loadCount", KeyContentsBuilder.MAX_COUNT) : 0);
        profile.addTags("", record.table("tags").members());
        record.list("userIds").forEach(user -> profile.addUser(ForeignProfile.idText(user)));
    }
}
