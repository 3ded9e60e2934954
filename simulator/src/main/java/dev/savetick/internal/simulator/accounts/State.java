package dev.savetick.internal.simulator.accounts;

import dev.savetick.Metadata;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What tells one state of an account from another. A message leaves it as it is. */
record State(long mark, Map<String, String> tags, Set<String> users) {
    static State of(Account value, Metadata metadata) {
        return new State(value.mark(), metadata.tags(), new TreeSet<>(metadata.userIds()));
    }

    State marked(long newMark) {
        return new State(newMark, tags, users);
    }

    State tagged(String name, @Nullable String value) {
        Map<String, String> changed = new TreeMap<>(tags);
        changed.compute(name, (same, old) -> value);
        return new State(mark, changed, users);
    }

    State withUser(String user, boolean present) {
        Set<String> changed = new TreeSet<>(users);
        changed.remove(user);
        if (present) {
            changed.add(user);
        }
        return new State(mark, tags, changed);
    }
}
