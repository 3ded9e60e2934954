package dev.savetick.internal.jobs.format;

import dev.savetick.internal.jobs.store.KeyReader;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Shards;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.profile.ProfileId;

/** The key of every row that concerns profiles and servers. */
public final class Keys {
    public static final RowKey STORE_ID = RowKey.in(Table.META).text("id");
    public static final RowKey HEARTBEATS = RowKey.in(Table.SERVERS).tag('b');
    public static final RowKey SLOTS = Shards.SLOTS;
    public static final RowKey SIGNALS = RowKey.in(Table.SIGNALS).tag('s');

    private Keys() {}

    public static RowKey lastBeat(long instance) {
        return HEARTBEATS.number(instance);
    }

    public static RowKey slot(long instance, int index) {
        return SLOTS.number(instance).number(index);
    }

    public static RowKey request(ProfileId id) {
        return with(RowKey.in(Table.SIGNALS).tag('r'), id);
    }

    public static RowKey header(ProfileId id) {
        return in(Table.HEADERS, id);
    }

    /** One of the last few versions. Slots are reused in a ring, so an ordinary save deletes nothing. */
    public static RowKey recentVersion(ProfileId id, int slot) {
        return in(Table.VERSIONS, id).tag('s').number(slot);
    }

    public static RowKey checkpoint(ProfileId id, long version, long savedAtMillis) {
        return in(Table.VERSIONS, id).tag('h').number(version).number(savedAtMillis);
    }

    public static RowKey pinnedVersion(ProfileId id, long version) {
        return in(Table.VERSIONS, id).tag('p').number(version);
    }

    public static RowKey fragment(ProfileId id, FragmentId fragment) {
        return in(Table.FRAGMENTS, id).number(fragment.high()).number(fragment.low());
    }

    /** Reads what {@link #fragment} made. */
    public static FragmentId fragmentId(ProfileId id, RowKey fragment) {
        KeyReader key = fragment.after(in(Table.FRAGMENTS, id));
        return new FragmentId(key.number(), key.number());
    }

    public static RowKey user(String userId) {
        return RowKey.in(Table.USERS).text(userId);
    }

    /** The prefix of all of a profile's rows in a table. */
    public static RowKey in(Table table, ProfileId id) {
        return with(RowKey.in(table), id);
    }

    public static RowKey with(RowKey prefix, ProfileId id) {
        return space(prefix, id.space()).texts(id.store(), id.scope(), id.key());
    }

    public static RowKey space(RowKey prefix, ProfileId.Space space) {
        return prefix.tag(space == ProfileId.Space.PROFILE ? 'p' : 'd');
    }

    /** Reads what {@link #with} appended. */
    public static ProfileId profileId(KeyReader key) {
        ProfileId.Space space = key.tag() == 'p' ? ProfileId.Space.PROFILE : ProfileId.Space.DOCUMENT;
        return new ProfileId(space, key.text(), key.text(), key.text());
    }
}
