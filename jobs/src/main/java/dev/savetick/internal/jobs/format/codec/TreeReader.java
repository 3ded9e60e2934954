package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Builds one tree from a parser's tokens, within the limits. */
final class TreeReader {
    /** A smaller tree is not worth the time. */
    private static final int COMPACT_FROM_BYTES = 256 << 10;

    private final JsonParser parser;
    private @Nullable Compactor compactor;
    /** No more than the value's size as compact JSON. It bounds what an endless stream can make us hold. */
    private long leastBytes;

    TreeReader(JsonParser parser) {
        this.parser = parser;
    }

    JsonNode read() throws IOException {
        return value(parser.hasCurrentToken() ? parser.currentToken() : parser.nextToken(), 0);
    }

    private JsonNode value(@Nullable JsonToken token, int depth) throws IOException {
        if (token == null) {
            throw new JsonParseException(parser, "the text ends where a value should be");
        }
        count(parser.getTextLength() + (depth == 0 ? 0 : 1));
        JsonNode node = switch (token) {
            case START_OBJECT -> object(depth + 1);
            case START_ARRAY -> array(depth + 1);
            case VALUE_STRING -> TextNode.valueOf(parser.getText());
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number(token);
            case VALUE_TRUE -> BooleanNode.TRUE;
            case VALUE_FALSE -> BooleanNode.FALSE;
            case VALUE_NULL -> NullNode.getInstance();
            default -> throw new JsonParseException(parser, "expected a value but found " + token);
        };
        return compactor == null ? node : compactor.compact(node);
    }

    private JsonNode object(int depth) throws IOException {
        Limits.checkDepth(depth);
        ObjectNode object = Trees.object();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            count(Limits.checkName(name).length());
            try {
                if (object.replace(compactor == null ? name : compactor.name(name), value(parser.nextToken(), depth))
                        != null) {
                    throw new Misfit("the name appears twice in one object");
                }
            } catch (Misfit e) {
                throw Misfit.at(name, e);
            }
        }
        return object;
    }

    private JsonNode array(int depth) throws IOException {
        Limits.checkDepth(depth);
        ArrayNode array = Trees.array();
        for (JsonToken token = parser.nextToken(); token != JsonToken.END_ARRAY; token = parser.nextToken()) {
            try {
                array.add(value(token, depth));
            } catch (Misfit e) {
                throw Misfit.at(array.size(), e);
            }
        }
        return array;
    }

    private JsonNode number(JsonToken token) throws IOException {
        if (token == JsonToken.VALUE_NUMBER_INT && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
            return new LongNode(parser.getLongValue());
        }
        String text = parser.getText();
        try {
            BigDecimal number = new BigDecimal(text);
            return number.signum() == 0 && text.startsWith("-") ? Numbers.negativeZero() : Numbers.node(number);
        } catch (NumberFormatException e) {
            throw new Misfit("the number's exponent is beyond the limit of " + JsonText.MAX_DIGITS, e);
        }
    }

    private void count(int bytes) {
        leastBytes += bytes;
        Limits.checkSize(leastBytes);
        if (compactor == null && leastBytes > COMPACT_FROM_BYTES) {
            compactor = new Compactor();
        }
    }
}
