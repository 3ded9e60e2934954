package dev.savetick.internal.simulator.world;

/** What must hold in every run. */
public enum Invariant {
    ACKNOWLEDGED_IS_KEPT("P1 an acknowledged save is never lost"),
    ONE_WRITER("P2 one writer per profile"),
    EXACTLY_ONCE("P3 exactly once, or not at all and says so"),
    UNREADABLE_IS_KEPT("P4 unreadable data is never overwritten or taken for a new player"),
    TICK_NEVER_WAITS("P5 the game thread does no I/O and serialises no profile"),
    SETTLES("P6 everything finishes and nothing is left over"),
    BYSTANDERS_ARE_UNHARMED("P7 a bad value, callback or record harms only its own call or key, and the host is told"),
    REALLY_WRITTEN("a stored or loaded value was really written"),
    PATCHES_ARE_EXACT("a patch gives exactly the value that was saved, and a released profile is whole"),
    INDEXES_EQUAL_PROFILES("a complete index has exactly the values of the saved profiles"),
    ACTIONS_STAY_WITH_THEIR_KEY("the record of an action follows its key, and goes only with its erasure"),
    EVERYONE_ONCE("work on everyone acts once on each key, and only as it was asked"),
    NO_CHANGE_DROPPED("no change is dropped unless its server crashed or lost the lock"),
    NO_MISSED_WAKE_UP("stepping a record that is not due changes nothing"),
    NOBODY_IS_ROBBED("a live holder is never robbed"),
    NEWEST_REQUEST_WINS("of those who ask for a profile, the last gets it"),
    NO_NEEDLESS_SAVE("a session saves only what is new"),
    GOODS_ARE_CONSERVED("coins and unique items are conserved"),
    ERASED_STAYS_ERASED("erased data never comes back"),
    RESTORE_IS_EXACT("a restore stores an earlier version, as a new one"),
    VERSIONS_MIX_SAFELY("each migration runs once, and newer fields survive older servers"),
    SHARED_DATA_FOLLOWS_ITS_MODEL("shared data behaves as a plain map or queue would"),
    ON_TIME("without faults, everything happens within its bound"),
    WORK_IS_PACED("retries, polls and batches load the store and the tick no more than documented"),
    EVENTS_ARE_TRUE("each event is given when it is due, and only then"),
    OUTCOMES_ARE_TRUE("a ticket ends as what happened, for a reason that arose"),
    MESSAGES_ARE_IN_ORDER("messages are applied in the order in which they were sent"),
    HISTORY_FOLLOWS_ITS_POLICY("the versions that are kept are those that the policy and the pins name"),
    IDS_ARE_REMEMBERED("message ids are recognised for 30 days, and receipts for ever"),
    METADATA_FOLLOWS_THE_SAVE("tags, user ids and mirrors are stored with their profile"),
    HOOKS_RUN_AS_DOCUMENTED("validators, hooks, listeners and resources run as documented"),
    DAMAGE_IS_REPORTED("damage is reported, and only real damage"),
    BUDGET_IS_KEPT("an engine stays within its budget"),
    TRANSFER_IS_EXACT("an export and an import carry what was stored"),
    VALUES_SURVIVE("a value loads as it was saved, or is refused"),
    HOST_IS_TOLD_THE_TRUTH("statuses, statistics and futures are right, and a mistake is refused with its cause"),
    GAME_STATE_IS_IN_STEP("an item of the game's bound state exists once, and is touched only by its owner"),
    NOTHING_THROWS("the engine throws nothing unexpected");

    private final String statement;

    Invariant(String statement) {
        this.statement = statement;
    }

    public String statement() {
        return statement;
    }
}
