package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Lets a reader build a value in linear time, as a tree of Jackson's. */
public final class Nodes {
    private Nodes() {}

    /** A copy, held to the limits of {@link Json}. */
    public static Json toJson(JsonNode tree) {
        try (JsonParser parser = tree.traverse()) {
            return JsonText.read(parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> names(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }
}
