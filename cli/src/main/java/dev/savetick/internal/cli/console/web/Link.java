package dev.savetick.internal.cli.console.web;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path of the console with its parameters. Names from the data go only into parameters, where any text is safe. */
public record Link(String path, Map<String, String> parameters) {
    public static Link to(String path) {
        return new Link(path, Map.of());
    }

    /** An empty value leaves the parameter out. */
    public Link with(String name, Object value) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.put(name, value.toString());
        changed.remove(name, "");
        return new Link(path, changed);
    }

    public Link without(String... names) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        Stream.of(names).forEach(changed::remove);
        return new Link(path, changed);
    }

    public Link only(String... names) {
        Map<String, String> changed = new LinkedHashMap<>(parameters);
        changed.keySet().retainAll(List.of(names));
        return new Link(path, changed);
    }

    public String href() {
        return parameters.isEmpty() ? path : path + "?" + query();
    }

    public String query() {
        return parameters.entrySet().stream()
                .map(it -> encode(it.getKey()) + "=" + encode(it.getValue()))
                .collect(Collectors.joining("&"));
    }

    static Map<String, String> parse(@Nullable String query) {
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            int equals = pair.indexOf('=');
            if (equals > 0) {
                parameters.put(decode(pair.substring(0, equals)), decode(pair.substring(equals + 1)));
            }
        }
        return parameters;
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new Refused(400, "The address or the form has a % that is not followed by two hexadecimal digits.");
        }
    }
}
