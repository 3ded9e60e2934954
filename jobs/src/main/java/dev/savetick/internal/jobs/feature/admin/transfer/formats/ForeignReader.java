package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.jobs.feature.admin.transfer.text.RecordText;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the records of another library: one that is a whole file, or many inside Roblox Open Cloud entries. */
public final class ForeignReader implements RecordReader {
    private static final Set<String> ENTRY_MEMBERS = Set.of(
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

    private final Sink sink;
    private final Target target;
    private final String fileKey;

    public enum Kind {
        JSON,
        PROFILESTORE,
        LAPIS
    }

    /**
     * Where the records go.
     *
     * @param key set if the user gave one, in which case the file must hold one record
     * @param migrations how many of the game's steps the data has been through, where a record does not say
     */
    public record Target(
            Kind kind, String store, String scope, @Nullable String key, int migrations) {}

    /** {@code fileKey} is the key that the file's name gives. */
    public ForeignReader(Sink sink, Target target, String fileKey) {
        this.sink = sink;
        this.target = target;
        this.fileKey = fileKey;
    }

    @Override
    public boolean read(RecordText text) {
        String about = "";
        try {
            Fields fields = text.fields();
            if (text.wholeFile() && !isEntry(fields)) {
                pass(text, new ForeignProfile(idOf(fileKey)), JsonText.parse(text.text()));
            } else if (target.key() != null && !text.wholeFile()) {
                sink.reject(text.line(), "A key was given, but the file is a list of entries with keys of their own.");
                return false;
            } else {
                ProfileId id = idOf(keyOf(fields));
                about = id + ": ";
                readEntry(text, fields, new ForeignProfile(id));
            }
        } catch (IllegalArgumentException bad) {
            sink.reject(text.line(), about + Text.describe(bad));
        }
        return true;
    }

    /** A plain profile may well have an id and a value of its own, so it takes more than that. */
    private boolean isEntry(Fields fields) {
        if (!fields.has("id") || (target.kind() == Kind.JSON && target.key() != null)) {
            return false;
        }
        Json state = fields.getOr("state", it -> it, Json.nullValue());
        boolean wrapsObject = fields.has("value") && fields.json("value").isObject();
        boolean stated = state.equals(Json.of("DELETED")) || state.equals(Json.of("ACTIVE"));
        boolean familiar = ENTRY_MEMBERS.containsAll(fields.members().keySet());
        return (wrapsObject && (stated || familiar || target.kind() != Kind.JSON)) || (stated && familiar);
    }

    private void readEntry(RecordText text, Fields entry, ForeignProfile profile) {
        String state = entry.getOr("state", Json::asText, "ACTIVE");
        if (state.equals("DELETED")) {
            sink.skip();
            return;
        } else if (!state.equals("ACTIVE")) {
            throw new IllegalArgumentException("The state is " + Text.quote(state) + ", not ACTIVE or DELETED.");
        }
        entry.list("users")
                .forEach(user -> profile.addUser(ForeignProfile.idText(user).replaceFirst("^users/", "")));
        profile.addTags("roblox.", entry.table("attributes").members());
        profile.setTimes(entry.millis("createTime"), entry.millis("revisionCreateTime"));
        pass(text, profile, entry.json("value"));
    }

    private void pass(RecordText text, ForeignProfile profile, Json record) {
        MigrationLevel level = new MigrationLevel(target.migrations(), target.migrations());
        switch (target.kind()) {
            case JSON -> profile.setData(record, level);
            case PROFILESTORE -> ProfileStoreRecord.read(Fields.of(record), profile, level);
            case LAPIS -> readLapis(Fields.of(record), profile);
        }
        KeyContents contents = profile.build();
        profile.warnings().forEach(warning -> sink.warn(text.line(), contents.id() + ": " + warning));
        sink.take(text.line(), contents);
    }

    private static void readLapis(Fields record, ForeignProfile profile) {
        int version = (int) record.count("migrationVersion", Integer.MAX_VALUE);
        int oldestReader =
                record.has("lastCompatibleVersion") ? (int) record.count("lastCompatibleVersion", version) : version;
        profile.setData(record.json("data"), new MigrationLevel(version, oldestReader));
        if (record.has("lockId")) {
            profile.warnOfLock();
        }
    }

    private static String keyOf(Fields entry) {
        if (!entry.has("id")) {
            throw new IllegalArgumentException(
                    "The record has no \"id\". In a file of several records, each is an entry: {\"id\": KEY, \"value\": RECORD}.");
        }
        return entry.get("id", ForeignProfile::idText);
    }

    private ProfileId idOf(String ownKey) {
        String key = Text.checkName("key", Objects.requireNonNullElse(target.key(), ownKey), ProfileId.MAX_KEY_BYTES);
        return new ProfileId(ProfileId.Space.PROFILE, target.store(), target.scope(), key);
    }
}
