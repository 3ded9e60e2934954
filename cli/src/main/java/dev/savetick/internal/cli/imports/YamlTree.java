package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Nodes;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;

/** Builds a tree from the events of a YAML text. No tag makes an object, and aliases, which Bukkit writes, are filled in. */
final class YamlTree {
    /** Aliases of aliases can make a few lines stand for more than any heap holds. */
    private static final long MOST_COPIED_VALUES = 1_000_000;

    private final Parser events;
    private final YamlScalars scalars;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private long copiedValues;

    private record Anchored(JsonNode node, long values) {}

    private YamlTree(String text, YamlScalars scalars) {
        LoaderOptions options = new LoaderOptions();
        options.setCodePointLimit(Integer.MAX_VALUE);
        events = new ParserImpl(new YamlCharacters(text), options);
        this.scalars = scalars;
    }

    /** Bad YAML throws an {@link IllegalArgumentException} that names the line. */
    static JsonNode read(String text, YamlScalars scalars) {
        try {
            return new YamlTree(text, scalars).onlyDocument();
        } catch (MarkedYAMLException e) {
            throw new IllegalArgumentException(
                    "Invalid YAML in line " + (e.getProblemMark().getLine() + 1) + ": " + e.getProblem() + ".", e);
        } catch (YAMLException e) {
            throw new IllegalArgumentException("Invalid YAML: " + Text.describe(e) + ".", e);
        }
    }

    static int lineOf(Event event) {
        return event.getStartMark().getLine() + 1;
    }

    static IllegalArgumentException flaw(Event at, String problem) {
        return new IllegalArgumentException("In line " + lineOf(at) + ", " + problem + ".");
    }

    private JsonNode onlyDocument() {
        JsonNode found = null;
        for (Event event = events.getEvent(); !event.is(Event.ID.StreamEnd); event = events.getEvent()) {
            JsonNode document = event instanceof NodeEvent start ? value(start, 0) : null;
            if (document != null && !document.isNull()) {
                if (found != null) {
                    throw flaw(event, "a second document starts, but a file may hold only one");
                }
                found = document;
            }
        }
        if (found == null) {
            throw new IllegalArgumentException("The file is empty.");
        }
        return found;
    }

    private JsonNode value(NodeEvent start, int depth) {
        if (start instanceof AliasEvent) {
            return aliased(start);
        } else if (depth > JsonText.MAX_DEPTH) {
            throw flaw(start, "the data is nested deeper than " + JsonText.MAX_DEPTH + " levels");
        }
        long before = values++;
        JsonNode node = start instanceof ScalarEvent scalar
                ? scalars.read(scalar)
                : start instanceof MappingStartEvent mapping ? mapping(mapping, depth + 1) : sequence(depth + 1);
        if (start.getAnchor() != null) {
            anchors.put(start.getAnchor(), new Anchored(node, values - before));
        }
        return node;
    }

    private JsonNode aliased(NodeEvent alias) {
        Anchored anchored = anchors.get(alias.getAnchor());
        if (anchored == null) {
            throw flaw(alias, "the alias " + Text.quote(alias.getAnchor()) + " names no value that ends before it");
        }
        values += anchored.values;
        copiedValues += anchored.values;
        if (copiedValues > MOST_COPIED_VALUES) {
            throw flaw(alias, "the aliases stand for more than " + MOST_COPIED_VALUES + " values");
        }
        return anchored.node;
    }

    private JsonNode sequence(int depth) {
        ArrayNode array = JsonNodeFactory.instance.arrayNode();
        while (events.getEvent() instanceof NodeEvent element) {
            array.add(value(element, depth));
        }
        return array;
    }

    private JsonNode mapping(MappingStartEvent start, int depth) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        List<JsonNode> merged = new ArrayList<>();
        while (events.getEvent() instanceof NodeEvent key) {
            if (!(key instanceof ScalarEvent name)) {
                throw flaw(key, "a name is a list, a map or an alias, which JSON cannot hold");
            }
            JsonNode value = value((NodeEvent) events.getEvent(), depth);
            if (name.isPlain() && name.getValue().equals("<<")) {
                List<JsonNode> maps = value.isArray() ? value.valueStream().toList() : List.of(value);
                if (!maps.stream().allMatch(JsonNode::isObject)) {
                    throw flaw(key, "<< merges something that is not a map");
                }
                merged.addAll(maps);
            } else if (object.replace(name.getValue(), value) != null) {
                throw flaw(key, "the name " + Text.quote(name.getValue()) + " appears twice in one map");
            }
        }
        merged.forEach(map -> map.properties().forEach(it -> object.putIfAbsent(it.getKey(), it.getValue())));
        if (!"tag:yaml.org,2002:set".equals(start.getTag())) {
            return object;
        }
        ArrayNode set = object.arrayNode();
        Nodes.names(object).forEach(set::add);
        return set;
    }
}
