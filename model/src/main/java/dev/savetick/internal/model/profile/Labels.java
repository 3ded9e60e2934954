package dev.savetick.internal.model.profile;

import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The metadata that a game sets. */
public record Labels(Map<String, String> tags, List<String> userIds) {
    public static final Labels NONE = new Labels(Map.of(), List.of());

    /** Marks a profile that only purchases have made. Its value is the version of which that is true. */
    public static final String NEVER_JOINED = "savetick:never-joined";

    private static final int MAX_ENTRIES = 32;
    private static final int MAX_NAME_BYTES = 128;
    private static final int MAX_VALUE_BYTES = 1024;

    public Labels {
        if (tags.size() > MAX_ENTRIES || userIds.size() > MAX_ENTRIES) {
            throw new IllegalArgumentException(
                    "A profile holds at most " + MAX_ENTRIES + " tags and as many user ids.");
        }
        tags.forEach((name, value) -> {
            Text.checkName("tag name", name, MAX_NAME_BYTES);
            if (!value.isEmpty()) {
                Text.checkName("tag value", value, MAX_VALUE_BYTES);
            }
        });
        userIds.forEach(Labels::checkUserId);
        tags = tags.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(tags));
        userIds = List.copyOf(new TreeSet<>(userIds));
    }

    public static String checkUserId(String userId) {
        return Text.checkName("user id", userId, MAX_NAME_BYTES);
    }

    public Labels withTag(String name, @Nullable String value) {
        Map<String, String> changed = new TreeMap<>(tags);
        changed.compute(name, (sameName, old) -> value);
        return new Labels(changed, userIds);
    }

    public Labels withUserId(String userId, boolean present) {
        List<String> changed = new ArrayList<>(userIds);
        changed.remove(userId);
        if (present) {
            changed.add(userId);
        }
        return new Labels(tags, changed);
    }

    /** Those that the game has set. */
    public Labels ofGame() {
        return tags.containsKey(NEVER_JOINED) ? withTag(NEVER_JOINED, null) : this;
    }
}
