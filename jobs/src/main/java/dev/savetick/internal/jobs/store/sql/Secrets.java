package dev.savetick.internal.jobs.store.sql;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps passwords out of messages. Drivers quote URLs, and pieces of URLs that they cannot parse. */
public final class Secrets {
    private static final String HIDDEN = "***";
    private static final List<Pattern> PLACES = List.of(
            Pattern.compile("(?i)([?&](?:[\\w.]{0,40}(?:password|secret|token)\\d?|pwd|pass|passwd)=)([^&\\r\\n]+)"),
            Pattern.compile("(?i)((?<![?&\\w.])[\\w.]{0,40}(?:password\\d?|pwd)=)([^&\\s]+)"),
            Pattern.compile("(//[^/:@?(\\[\\s]{0,200}:)(?!\\d{1,5}(?:[/,]\\S{0,200})?\\?)(\\S{1,500})(?=@)"),
            // A word like user:password@host, unless it is a path on a drive or the URL of a file.
            Pattern.compile(
                    "(?<![^\\s\"'=])(?!\\S{0,200}://|jdbc:sqlite:|file:|[A-Za-z]:[/\\\\])([^\\s:\"'=]{1,500}:)(\\S{1,500})(?=@)"));

    private final List<String> known = new ArrayList<>();

    public Secrets(String url, @Nullable String password) {
        if (password != null && !password.isEmpty()) {
            known.add(password);
        }
        for (Pattern place : PLACES) {
            place.matcher(url).results().forEach(match -> know(match.group(2)));
        }
        known.sort(Comparator.comparingInt(String::length).reversed());
    }

    public static String redact(String text) {
        String clean = text;
        for (Pattern place : PLACES) {
            clean = place.matcher(clean).replaceAll("$1" + HIDDEN);
        }
        return clean;
    }

    /** Whether the URL has the form {@code //user:password@host}, which the drivers misread and then log. */
    public static boolean hasUserInfo(String url) {
        return PLACES.get(2).matcher(url).find();
    }

    String scrub(@Nullable String text) {
        String clean = redact(String.valueOf(text));
        for (String secret : known) {
            clean = clean.replace(secret, HIDDEN);
        }
        return clean;
    }

    private void know(String secret) {
        known.add(secret);
        try {
            known.add(URLDecoder.decode(secret, StandardCharsets.UTF_8));
        } catch (IllegalArgumentException notEncoded) {
            // A driver cannot decode it either, so it can only be quoted as it stands.
        }
    }
}
