package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Looks for a list or map of players in what would be read as one profile. It goes by names, so it yields only a suspicion. */
final class PlayerSearch {
    private static final int LEVELS = 3;

    /** A profile's members are mostly in lower case, and its slots have small numbers. */
    private static final Pattern LIKE_A_PLAYER = Pattern.compile("[\\p{Lu}_.].*|\\d{4,}|\\p{L}.*\\d\\d|.+@.+");

    private final boolean inFolder;
    private final boolean namedForMany;

    PlayerSearch(ImportFormat.Input file) {
        inFolder = file.isInFolder();
        namedForMany = Vocabulary.EVERYONE.hasWordOf(file.name()) || Vocabulary.CONTENTS.hasWordOf(file.name());
    }

    /** Whether the file's own name says that it is not one player's. */
    boolean expectsMany() {
        return namedForMany && !inFolder;
    }

    /** The pointer to give with {@code --records}. */
    Optional<String> find(JsonNode top) {
        return 2 * ids(top) >= top.size() || (!inFolder && isMapOfNames(top, namedForMany))
                ? Optional.of("/")
                : below(top, JsonPointer.empty(), 1);
    }

    static long ids(JsonNode map) {
        return Nodes.names(map).stream().filter(FieldNames::isPlayerId).count();
    }

    static boolean holdsObjects(JsonNode container) {
        return !container.isEmpty() && container.valueStream().allMatch(JsonNode::isObject);
    }

    private Optional<String> below(JsonNode parent, JsonPointer place, int level) {
        List<String> names = withoutHeader(parent);
        boolean personal = names.stream().anyMatch(it -> parent.get(it).isValueNode() && Vocabulary.STAT.has(it));
        // In a folder, a file is one player's unless it holds nothing else.
        boolean open = !personal && (!inFolder || names.size() == 1);
        for (String name : names) {
            JsonNode value = parent.get(name);
            boolean suspect =
                    (level == 1 && Vocabulary.EVERYONE.has(name)) || (open && !Vocabulary.BELONGINGS.has(name));
            if (!suspect || !value.isContainerNode()) {
                continue;
            }
            JsonPointer pointer = place.appendProperty(name);
            Optional<String> found = holdsPlayers(name, value, parent.size() == 1 && level == 1)
                    ? Optional.of(pointer.toString())
                    : level < LEVELS ? below(value, pointer, level + 1) : Optional.empty();
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private boolean holdsPlayers(String name, JsonNode value, boolean isAllThereIs) {
        if (Vocabulary.EVERYONE.has(name)) {
            return ids(value) > 0 || holdsObjects(value) || (!inFolder && isMapOfNames(value, true));
        } else if (inFolder) {
            return ids(value) > 1;
        }
        boolean general = Vocabulary.CONTENTS.has(name);
        // Anything may have an "id" or a "key".
        boolean keyed = holdsObjects(value)
                && FieldNames.usualKey(Nodes.names(value.iterator().next()))
                        .filter(key -> general || isAllThereIs || !key.matches("(?i)id|key"))
                        .isPresent();
        return ids(value) > 0 || keyed || ((general || namedForMany) && isMapOfNames(value, false));
    }

    /** Players have values of one kind, and the parts of one profile have names that many games use. */
    private static boolean isMapOfNames(JsonNode map, boolean expected) {
        List<String> names = withoutHeader(map);
        List<JsonNode> values = names.stream().map(map::get).toList();
        List<JsonNode> objects = values.stream().filter(JsonNode::isObject).toList();
        long usual = names.stream()
                .filter(it -> Vocabulary.STAT.hasWordOf(it) || Vocabulary.BELONGINGS.hasWordOf(it))
                .count();
        long likePlayers =
                names.stream().filter(LIKE_A_PLAYER.asMatchPredicate()).count();
        boolean named = 10 * usual < names.size() && (expected || 2 * likePlayers >= names.size());
        if (objects.isEmpty()) {
            return named
                    && names.size() > 1
                    && values.stream().map(PlayerSearch::kindOf).distinct().count() == 1;
        }
        return (objects.size() == names.size() || (named && 2 * objects.size() > names.size())) && areAlike(objects);
    }

    /** An outline does not tell text from a flag. */
    private static JsonNodeType kindOf(JsonNode value) {
        return value.isNumber() || value.isArray() ? value.getNodeType() : JsonNodeType.STRING;
    }

    private static boolean areAlike(List<JsonNode> objects) {
        List<String> first = Nodes.names(objects.get(0)).stream()
                .filter(it -> !FieldNames.isPlayerId(it))
                .toList();
        long alike =
                objects.stream().filter(it -> first.stream().anyMatch(it::has)).count();
        return objects.size() > 1 && 2 * alike > objects.size();
    }

    private static List<String> withoutHeader(JsonNode map) {
        return Nodes.names(map).stream()
                .filter(name -> map.get(name).isContainerNode() || !Vocabulary.HEADER.has(name))
                .toList();
    }
}
