package dev.savetick.internal.simulator.accounts;

import dev.savetick.data.Json;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What this game stores.
 *
 * @param mark new with each change that a player makes
 * @param mail the token of each message and purchase that was applied, in order
 * @param luggage a little text, or enough for fragments
 */
public record Account(long mark, long points, List<String> mail, String luggage) {
    /** Enough to make patches worthwhile. */
    static final String LIGHT = "-".repeat(300);

    static final Account NEW = new Account(0, 0, List.of(), LIGHT);
    /** What the game's old storage holds for one key. */
    static final Account LEGACY = new Account(1, 7, List.of(), LIGHT);
    /** Stands for the version that marks a document's removal. */
    static final Account REMOVED = new Account(-1, 0, List.of(), LIGHT);

    static final String HEAVY = "0123456789abcdefghijklmnopqrstuvwxyz".repeat(930);

    /** A token is the id under which it was sent, a hash sign, and a number that tells the attempts apart. */
    public record Credit(String token, long points) {}

    static Account of(Json json) {
        if (json.isNull()) {
            return REMOVED;
        }
        Function<String, Json> member = name -> json.get("/" + name).orElseThrow();
        return new Account(
                member.apply("mark").asLong(),
                member.apply("points").asLong(),
                member.apply("mail").elements().stream().map(Json::asText).toList(),
                member.apply("luggage").asText());
    }

    static String idOf(String token) {
        return token.substring(0, token.indexOf('#'));
    }

    Account changed(long newMark, long newPoints) {
        return new Account(newMark, newPoints, mail, luggage);
    }

    Account carrying(String newLuggage) {
        return new Account(mark, points, mail, newLuggage);
    }

    Account credited(Credit credit) {
        return new Account(
                mark,
                points + credit.points,
                Stream.concat(mail.stream(), Stream.of(credit.token)).toList(),
                luggage);
    }

    void validate() {
        if (points < 0) {
            throw new IllegalArgumentException("the account is overdrawn");
        }
    }

    @Override
    public String toString() {
        return "mark " + mark + " with " + points + " points and " + mail;
    }
}
