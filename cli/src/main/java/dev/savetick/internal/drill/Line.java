package dev.savetick.internal.drill;

import dev.savetick.internal.drill.game.Word;
import java.util.List;

/** One line that a server wrote to the drill. */
record Line(Word word, String id, List<String> keys) {
    static Line parse(String text) {
        List<String> words = List.of(text.split(" "));
        return new Line(Word.valueOf(words.get(0)), words.get(1), words.subList(2, words.size()));
    }
}
