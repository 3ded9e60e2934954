package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Fields;
import dev.savetick.internal.model.Text;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the member or column that the user means, or that is likely to hold the key. */
public final class FieldNames {
    /** The likeliest first. */
    private static final List<String> USUAL_KEYS =
            List.of("uuid", "playeruuid", "uniqueid", "playerid", "userid", "steamid", "key", "id");

    private static final Pattern PLAYER_ID = Pattern.compile(
            "(?i)\\p{XDigit}{8}(-?\\p{XDigit}{4}){3}-?\\p{XDigit}{12}|\\d{17,20}|(player|user)[_-]?\\d{3,}"
                    + "|STEAM_\\d:[01]:\\d+|\\[U:1:\\d+]|(steam|license2?):\\p{XDigit}{15,40}");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_-]");
    private static final int SHOWN = 12;

    private FieldNames() {}

    /** The name as given, or else the only one that differs in letter case or in what parts its words. */
    public static Optional<String> find(Collection<String> names, String wanted) {
        if (names.contains(wanted)) {
            return Optional.of(wanted);
        }
        String plain = plain(wanted);
        List<String> near = names.stream().filter(it -> plain(it).equals(plain)).toList();
        return near.size() == 1 ? Optional.of(near.get(0)) : Optional.empty();
    }

    public static Optional<String> usualKey(Collection<String> names) {
        return USUAL_KEYS.stream().flatMap(it -> find(names, it).stream()).findFirst();
    }

    /** A UUID, a Steam, FiveM or Discord id, or a Roblox key such as {@code Player_1234}. No game names a member so. */
    public static boolean isPlayerId(String text) {
        return PLAYER_ID.matcher(text).matches();
    }

    public static String list(Collection<String> names) {
        return names.stream().limit(SHOWN).map(Text::quote).collect(Collectors.joining(", "))
                + (names.size() > SHOWN ? " and more" : "");
    }

    /** The member of that name, or at that JSON Pointer. */
    static Json valueOf(Json record, String field) {
        Map<String, Json> members = record.isObject() ? Fields.of(record).members() : record.members();
        Set<String> names = members.keySet();
        return find(names, field)
                .map(members::get)
                .or(() -> field.startsWith("/") ? record.get(field) : Optional.empty())
                .filter(value -> !value.isNull())
                .orElseThrow(() -> new IllegalArgumentException(
                        "The record has no value for " + Text.quote(field) + ". Its members are " + list(names) + "."));
    }

    private static String plain(String name) {
        return BETWEEN_WORDS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }
}
