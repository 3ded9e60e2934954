package dev.savetick.internal.jobs.format.codec;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import com.fasterxml.jackson.databind.JsonNode;
import dev.savetick.data.Json;
import dev.savetick.internal.model.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** JSON as text, with the same limits in both directions. Bad input throws {@link IllegalArgumentException}. */
public final class JsonText {
    public static final int MAX_BYTES = 64 << 20;
    /** Objects and arrays inside one another. */
    public static final int MAX_DEPTH = 128;
    /** Bounds both a number's significant digits and its scale. */
    public static final int MAX_DIGITS = 1000;

    public static final int MAX_NAME_CHARS = 10_000;

    private static final int POOLED_BUFFERS = 8;

    /** Up to here, a copy of the text costs less than the readers and their buffers. */
    private static final int SMALL_BYTES = 32 << 10;

    static final JsonFactory FACTORY = new JsonFactoryBuilder()
            // The default pool is thread-local, and would pin a plugin's class loader to the host's threads.
            .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
            // The shared table of names refuses too many hash collisions, which a writer cannot foresee.
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            // Escaping every surrogate keeps the lone ones.
            .disable(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamReadFeature.INCLUDE_SOURCE_IN_LOCATION)
            .rootValueSeparator("")
            // Looser than our own limits, which give the better message.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(MAX_BYTES)
                    .maxNumberLength(4 * MAX_DIGITS)
                    .maxNameLength(4 * MAX_NAME_CHARS)
                    .build())
            .build();

    private JsonText() {}

    /** Like {@link #FACTORY}, with a few buffers that live as long as its owner. */
    static JsonFactory recyclingFactory() {
        return FACTORY.rebuild()
                .recyclerPool(JsonRecyclerPools.newBoundedPool(POOLED_BUFFERS))
                .build();
    }

    public static Json parse(byte[] utf8) {
        return parseWhole(() -> parser(FACTORY, utf8));
    }

    /** The part at a pointer of text that is known to be sound. It builds nothing else, and reads no further than it must. */
    public static Optional<Json> parseAt(byte[] utf8, String pointer) {
        try (JsonParser parser = FACTORY.createParser(utf8)) {
            parser.nextToken();
            for (String step : Codec.steps(pointer)) {
                if (!enter(parser, step)) {
                    return Optional.empty();
                }
            }
            return Optional.of(read(parser));
        } catch (IOException e) {
            throw new IllegalArgumentException(Text.describe(e), e);
        }
    }

    public static Json parse(String text) {
        Limits.checkSize(text.length());
        return parseWhole(() -> parser(new StringReader(text)));
    }

    /** Jackson's own byte parser guesses the encoding, and passes some malformed UTF-8. */
    static JsonParser parser(JsonFactory factory, byte[] utf8) throws IOException {
        Limits.checkSize(utf8.length);
        if (utf8.length <= SMALL_BYTES) {
            String text = new String(utf8, StandardCharsets.UTF_8);
            // Malformed bytes leave a replacement character, and an escape may be that of a lone surrogate.
            if (text.indexOf('\uFFFD') < 0 && !text.contains("\\u")) {
                return factory.createParser(text);
            }
        }
        return parser(new InputStreamReader(new ByteArrayInputStream(utf8), StandardCharsets.UTF_8.newDecoder()));
    }

    public static byte[] utf8(Json json) {
        JsonWriter out = new JsonWriter();
        out.tree(node(json));
        return out.take();
    }

    /** Prints without holding the text, and closes the writer. Lone surrogates are left as they are. */
    public static void print(Json json, boolean pretty, Writer to) {
        JsonWriter.print(node(json), pretty, to);
    }

    /** A parser for a stream of any length that admits every value within the limits. Closing it closes the source. */
    public static JsonParser parser(Reader source) throws IOException {
        return FACTORY.createParser(new SurrogateReader(source));
    }

    /**
     * Reads the value that starts at the parser's current token (or at the next, if it has none) and stops on the
     * value's last token. Bad syntax throws {@link IOException}; a repeated name or a value past a limit throws {@link
     * IllegalArgumentException}. Either leaves the parser inside the value.
     */
    public static Json read(JsonParser parser) throws IOException {
        return new JsonValue(new TreeReader(parser).read());
    }

    /** The value's own tree, which the caller must not change. */
    public static JsonNode node(Json json) {
        if (Objects.requireNonNull(json, "json") instanceof JsonValue value) {
            return value.node();
        }
        throw new Misfit(json.getClass().getName() + " is not Savetick's own Json; use the static methods of Json");
    }

    /** Moves from the first token of a value to that of its member or element. */
    private static boolean enter(JsonParser parser, String step) throws IOException {
        boolean object = parser.isExpectedStartObjectToken();
        if (!object && !parser.isExpectedStartArrayToken()) {
            return false;
        }
        for (int index = 0; !parser.nextToken().isStructEnd(); index++) {
            boolean found = step.equals(object ? parser.currentName() : Integer.toString(index));
            if (object) {
                parser.nextToken();
            }
            if (found) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }

    private interface Source {
        JsonParser open() throws IOException;
    }

    private static Json parseWhole(Source source) {
        try (JsonParser parser = source.open()) {
            Json json = read(parser);
            if (parser.nextToken() != null) {
                throw invalid(parser.currentTokenLocation(), "more text follows the value", null);
            }
            return json;
        } catch (JsonProcessingException e) {
            throw invalid(e.getLocation(), Text.printable(String.valueOf(e.getOriginalMessage())), e);
        } catch (CharacterCodingException e) {
            throw invalid(null, "the bytes are not UTF-8", e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static IllegalArgumentException invalid(
            @Nullable JsonLocation at, String problem, @Nullable Exception cause) {
        String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
        return new IllegalArgumentException("Invalid JSON" + place + ": " + problem + ".", cause);
    }
}
