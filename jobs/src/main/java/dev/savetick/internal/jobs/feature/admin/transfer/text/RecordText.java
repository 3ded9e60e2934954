package dev.savetick.internal.jobs.feature.admin.transfer.text;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.codec.JsonText;
import dev.savetick.internal.model.Text;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The text of one record.
 *
 * @param line where it starts
 * @param flaw set if its end could not be found
 * @param wholeFile whether the file holds nothing else
 */
public record RecordText(long line, String text, @Nullable String flaw, boolean wholeFile) {
    static RecordText broken(long line, String flaw) {
        return new RecordText(line, "", flaw, false);
    }

    RecordText asWholeFile() {
        return new RecordText(line, text, flaw, true);
    }

    /** It throws if the text is not a good record. */
    public Fields fields() {
        if (flaw != null) {
            throw new IllegalArgumentException(flaw);
        }
        Decoding.requireText(text, line);
        try {
            // One tree takes far less memory than its members one by one.
            return Fields.of(JsonText.parse(text));
        } catch (IllegalArgumentException badOrPastLimit) {
            return memberByMember();
        }
    }

    /** So the limits count a profile and not its wrapping, and a flaw gets its line in the file. */
    private Fields memberByMember() {
        try (JsonParser parser = JsonText.parser(new StringReader(text))) {
            return members(parser);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(describe(e, line), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of a text that starts in the given line. */
    static String describe(JsonProcessingException flaw, long firstLine) {
        JsonLocation location = flaw.getLocation();
        long at = firstLine + (location == null ? 0 : location.getLineNr() - 1);
        String cause = String.valueOf(flaw.getOriginalMessage())
                .replaceFirst("[:(] ?(enable `|not recognized as one|start marker at).*", "");
        return cause.contains("CTRL-CHAR, code 0)")
                ? Decoding.notText(at)
                : "Invalid JSON in line " + at + ": " + cause.strip() + ".";
    }

    private static Fields members(JsonParser parser) throws IOException {
        Map<String, Json> members = new LinkedHashMap<>();
        parser.nextToken();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (members.put(name, JsonText.read(parser)) != null) {
                throw new IllegalArgumentException("The name " + Text.quote(name) + " appears twice in one object.");
            }
        }
        return new Fields(members);
    }
}
