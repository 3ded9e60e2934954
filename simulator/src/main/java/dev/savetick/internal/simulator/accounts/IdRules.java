package dev.savetick.internal.simulator.accounts;

import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.World;
import java.util.HashSet;
import java.util.List;

/** A message's id is recognised for 30 days after it was applied and is then let go. A receipt stays. */
record IdRules(World world) {
    static final String RECEIPT = "receipt-";

    private static final long REMEMBERED_MILLIS = 30 * Policy.DAY;

    /** Whether a save has come late enough to have forgotten it. */
    static boolean mustBeForgotten(Past past, String id) {
        Past.Applied applied = past.applied.get(id);
        return applied != null && !id.startsWith(RECEIPT) && past.tidiedAt - applied.at() > REMEMBERED_MILLIS;
    }

    /** Notes the messages that a save of the game's holds for the first time. */
    void applied(Key key, Stored before, Stored after) {
        List<String> mail = after.value().mail();
        List<String> old = before.value().mail();
        if (key.damagedVersions.contains(before.version())) {
            // The load may have fallen back on any earlier version, so the statuses have to tell what is new.
            old = mail.stream()
                    .filter(it -> before.settled().contains(Account.idOf(it)))
                    .toList();
        }
        require(
                key.isDocument() || (mail.containsAll(old) && new HashSet<>(mail).size() == mail.size()),
                key,
                "The mail " + old,
                "became " + mail);
        for (String token : mail) {
            if (!old.contains(token)) {
                String id = Account.idOf(token);
                Past.Applied earlier =
                        after.past().applied.put(id, new Past.Applied(token, after.version(), after.savedAt()));
                require(earlier == null || mayBeForgotten(id, earlier, after), key, id, "was applied again");
            }
        }
    }

    void check(Key key, Stored before, Stored after) {
        after.past().applied.forEach((id, applied) -> {
            boolean known = after.settled().contains(id);
            require(known || mayBeForgotten(id, applied, after), key, id, "is forgotten too soon");
            require(
                    !known || after.version() == before.version() || !mustBeForgotten(after.past(), id),
                    key,
                    id,
                    "is still known after 30 days");
        });
    }

    private static boolean mayBeForgotten(String id, Past.Applied applied, Stored now) {
        return !id.startsWith(RECEIPT) && now.savedAt() - applied.at() >= REMEMBERED_MILLIS;
    }

    private void require(boolean holds, Key key, String what, String otherwise) {
        world.require(holds, Invariant.IDS_ARE_REMEMBERED, () -> what + " of " + key + " " + otherwise + ".");
    }
}
