package dev.savetick.internal.jobs.feature.admin.transfer.formats;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the name of a member or a file suggests. Letter case and what parts the words do not count. */
enum Vocabulary {
    /** Holds all players. */
    EVERYONE("players|users|profiles|accounts|balances|playerdata|userdata"),
    /** Holds whatever the file is about. */
    CONTENTS("data|economy|eco|results?|records|rows|entries|docs|documents|scores|leaderboard|saves|storage"
            + "|all|everyone|export|dump|database|db"),
    /** Tells about the file, and not about a player. */
    HEADER("(config|schema|file|data|format)?version|schema|comment|count|total|(last)?(updated|modified|saved)(at)?"
            + "|(exported|generated)(at)?|timestamp|next(page)?(token|cursor)"),
    /** One of a player's own values. */
    STAT(
            "coins?|gold|gems?|cash|money|balance|credits|tokens|points|(high)?score|level|lvl|e?xp|experience|rank"
                    + "|hp|health|mana|kills|deaths|wins|losses|rebirths|stage|(play)?time|(nick|user)?name|uuid|stats|settings"),
    /** Things that one player has, which may well have ids. */
    BELONGINGS("friends|pets|items|inventory|mail|ignored?|blocked|trusted|quests|achievements");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s._-]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private final Pattern words;

    Vocabulary(String words) {
        this.words = Pattern.compile(words);
    }

    boolean has(String name) {
        return words.matcher(BETWEEN_WORDS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT))
                .matches();
    }

    boolean hasWordOf(String name) {
        return has(name) || Stream.of(BETWEEN_WORDS.split(name, -1)).anyMatch(this::has);
    }
}
