package dev.savetick.internal.cli.imports;

import dev.savetick.internal.jobs.feature.admin.transfer.formats.FieldNames;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.RecordReader;
import dev.savetick.internal.model.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the names of a table's columns tell, in a file or a database.
 *
 * @param key the index of the column that holds the key
 * @param texts the indexes of those that the user wants as text
 */
record TableColumns(List<String> names, int key, Set<Integer> texts) {
    private static final Pattern FOR_TEXT = Pattern.compile("(?i).*(name|nick|title|uuid)|ign");

    private static final Pattern RIVAL_OF_UUID = Pattern.compile("(?i)(player|user|owner)[ _-]?uuid");
    private static final Pattern RIVAL_OF_KEY = Pattern.compile("(?i)id|player|user|owner|(player|user)?[ _-]?name");

    /** It throws if a name is missing or repeated. */
    static TableColumns of(List<String> names, @Nullable String keyField, List<String> textFields) {
        Set<String> distinct = new HashSet<>();
        for (String name : names) {
            if (!distinct.add(name)) {
                throw new IllegalArgumentException("Two columns are named " + Text.quote(name) + ". Rename one.");
            }
        }
        int key = names.indexOf(keyAmong(names, keyField).orElseThrow(() -> missing(keyField, names)));
        Set<Integer> texts = new HashSet<>();
        for (String field : textFields) {
            texts.add(names.indexOf(FieldNames.find(names, field).orElseThrow(() -> missing(field, names))));
        }

        return new TableColumns(names, key, texts);
    }

    static Optional<String> keyAmong(List<String> names, @Nullable String keyField) {
        return keyField == null ? FieldNames.usualKey(names) : FieldNames.find(names, keyField);
    }

    /** Null stands for a key column that the user did not name. */
    static IllegalArgumentException missing(@Nullable String field, List<String> names) {
        return new IllegalArgumentException((field == null
                        ? "Name the column that holds the key with --key-field."
                        : "No column is named " + Text.quote(field) + ".")
                + " The columns are " + FieldNames.list(names) + ".");
    }

    /** Whether the column is text whatever its cells look like. A player may be called 123 or [1]. */
    boolean staysText(int at) {
        return at == key
                || texts.contains(at)
                || FOR_TEXT.matcher(names.get(at)).matches();
    }

    /** An {@code id} may be only the number of the row, a {@code key} may open a crate, and a {@code uuid} may be a pet's. */
    void doubtGuessedKey(RecordReader.Sink sink) {
        String guess = names.get(key);
        Pattern rival = guess.equalsIgnoreCase("key") ? RIVAL_OF_KEY : RIVAL_OF_UUID;
        if (!guess.matches("(?i).*uuid|key")
                || names.stream()
                        .anyMatch(it -> !it.equals(guess) && rival.matcher(it).matches())) {
            sink.doubt(
                    0, "The keys are taken from the column " + Text.quote(guess) + ". For another, pass --key-field.");
        }
    }

    String requireKey(@Nullable String cell) {
        if (cell == null || cell.isBlank()) {
            throw new IllegalArgumentException("The row has no key in the column " + Text.quote(names.get(key)) + ".");
        }
        return cell;
    }
}
