package dev.savetick.internal.cli.imports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.jobs.format.codec.JsonText;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Gives YAML's plain values their types. Only what programs write for a number or a flag becomes one. YAML 1.1 would also turn
 * the name {@code no} into false, {@code 007} into 7 and {@code 12:30} into 750.
 */
record YamlScalars(RecordReader.Sink sink) {
    private static final Pattern NUMBER =
            Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d*([eE][-+]?\\d{1,3})?|[eE][-+]\\d{1,3})?|-?\\.\\d+");
    private static final Pattern TYPED = Pattern.compile("tag:yaml\\.org,2002:(int|float|bool|null)");

    JsonNode read(ScalarEvent scalar) {
        String text = scalar.getValue();
        String tag = scalar.getTag();
        if ("tag:yaml.org,2002:binary".equals(tag)) {
            return new TextNode(text.replaceAll("\\s", ""));
        } else if (tag == null ? !scalar.isPlain() : !TYPED.matcher(tag).matches()) {
            return new TextNode(text);
        } else if (NUMBER.matcher(text).matches()) {
            // Parsing one takes quadratic time, so the limit cannot wait for that.
            if (text.length() > 4 * JsonText.MAX_DIGITS) {
                throw YamlTree.flaw(
                        scalar,
                        "a number has more than " + JsonText.MAX_DIGITS + " digits. If it is text, put it in quotes");
            }
            return JsonText.node(Json.of(new BigDecimal(text)));
        } else if (text.contains(":\u00A0")) {
            throw YamlTree.flaw(scalar, "a no-break space follows a colon. Type a plain space there");
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "", "~", "null" -> NullNode.getInstance();
            case "true", "false" -> BooleanNode.valueOf(Boolean.parseBoolean(text));
            case ".nan" -> JsonText.node(Json.of(Double.NaN));
            case ".inf" -> JsonText.node(Json.of(Double.POSITIVE_INFINITY));
            case "-.inf" -> JsonText.node(Json.of(Double.NEGATIVE_INFINITY));
            case "yes", "no", "on", "off" -> {
                sink.doubt(
                        YamlTree.lineOf(scalar),
                        "A bare yes, no, on or off is stored as text. For a flag, write true or false.");
                yield new TextNode(text);
            }
            default -> new TextNode(text);
        };
    }
}
