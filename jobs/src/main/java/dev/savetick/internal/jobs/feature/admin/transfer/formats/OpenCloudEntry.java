package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.model.Text;
import java.util.List;
import java.util.Set;

/** The entry in which Roblox Open Cloud hands out the value of a key. */
final class OpenCloudEntry {
    private static final Set<String> MEMBERS = Set.of(
            "id",
            "value",
            "state",
            "users",
            "attributes",
            "path",
            "etag",
            "createTime",
            "revisionId",
            "revisionCreateTime");

    private OpenCloudEntry() {}

    /** The members that no entry has. */
    static List<String> strangers(Fields entry) {
        return entry.members().keySet().stream()
                .filter(name -> !MEMBERS.contains(name))
                .toList();
    }

    static boolean isDeleted(Fields entry) {
        String state = entry.getOr("state", Json::asText, "ACTIVE");
        if (!state.equals("ACTIVE") && !state.equals("DELETED")) {
            throw new IllegalArgumentException("The state is " + Text.quote(state) + ", not ACTIVE or DELETED.");
        }
        return state.equals("DELETED");
    }

    /** Returns the value, and gives the rest to the profile. */
    static Json open(Fields entry, ForeignProfile profile) {
        if (!entry.members().containsKey("value")) {
            throw new IllegalArgumentException("The record has no \"value\". "
                    + (entry.has("path")
                            ? "A listing only names the entries, so fetch each with its value."
                            : "If it is itself the profile, pass --key-field id."));
        }
        entry.list("users")
                .forEach(user -> profile.addUser(ForeignProfile.idText(user).replaceFirst("^users/", "")));
        profile.addTags("roblox.", entry.table("attributes").members());
        profile.setTimes(entry.millis("createTime"), entry.millis("revisionCreateTime"));
        return entry.json("value");
    }
}
