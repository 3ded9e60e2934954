package dev.savetick.internal.jobs.store.redis;

import dev.savetick.internal.jobs.store.redis.RedisAddress.Login;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Node;
import dev.savetick.internal.jobs.store.redis.RedisAddress.Sentinels;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Redis URL. {@code java.net.URI} would refuse lists of hosts, names with an underscore and most pasted passwords.
 * For Sentinel it takes Lettuce's form, and the {@code redis+sentinel} form of Python's clients.
 */
final class RedisUrl {
    private static final int REDIS_PORT = 6379;
    private static final int SENTINEL_PORT = 26379;
    private static final Pattern NEXT_URL = Pattern.compile("(?i),\\s*(?=rediss?([-+]sentinel)?://)");
    private static final Pattern SCHEME = Pattern.compile("(?is)redis(s)?([-+]sentinel)?://(.*)");
    private static final Pattern OPTIONS = Pattern.compile("\\?\\w+=");
    private static final Pattern HOST = Pattern.compile(
            "(?:([\\p{L}\\p{N}_.-]+)|\\[([\\p{XDigit}.]*:[\\p{XDigit}:.]+(?:%[\\w.-]+)?)])(?::(\\d{0,5}))?");

    private final boolean cluster;
    private final boolean sentinel;

    private RedisUrl(boolean cluster, boolean sentinel) {
        this.cluster = cluster;
        this.sentinel = sentinel;
    }

    /** Whole URLs may be joined by commas, as hosts may. */
    static Stream<String> split(String text) {
        return Stream.of(NEXT_URL.split(text, -1));
    }

    static RedisAddress parse(String url, boolean cluster) {
        Matcher parts = SCHEME.matcher(url.strip());
        if (!parts.matches()) {
            throw new RedisUrl(cluster, false).refusal("It does not start with a scheme that Savetick knows.");
        }
        RedisUrl reader = new RedisUrl(cluster, parts.group(2) != null);
        if (cluster && reader.sentinel) {
            throw new IllegalArgumentException("A Redis Cluster has no sentinels. Give a Sentinel URL to redis().");
        }
        return reader.read(parts.group(3), parts.group(1) != null);
    }

    private RedisAddress read(String text, boolean tls) {
        // The options come off first and the login ends at the last @, so either password may hold one.
        Matcher optionsStart = OPTIONS.matcher(text);
        int end = optionsStart.find() ? optionsStart.start() : text.length();
        int at = text.lastIndexOf('@', end);
        String[] placeAndName = text.substring(at + 1, end).split("#", 2);
        List<String> path = new ArrayList<>(List.of(placeAndName[0].split("/", -1)));
        List<Node> nodes =
                Stream.of(path.remove(0).split(",", -1)).map(this::node).toList();
        path.removeIf(String::isEmpty);

        String name = placeAndName.length > 1 ? placeAndName[1] : null;
        if (sentinel && !path.isEmpty() && (path.size() > 1 || !path.get(0).matches("\\d+"))) {
            name = path.remove(0);
        }
        String query = text.substring(Math.min(end + 1, text.length()));
        int hash = query.lastIndexOf('#');
        if (name == null && hash >= 0 && !query.toLowerCase(Locale.ROOT).contains("sentinelmasterid=")) {
            name = query.substring(hash + 1);
            query = query.substring(0, hash);
        }
        Map<String, String> options = options(query);
        int database = database(path, options);
        Sentinels sentinels = sentinel ? sentinels(name, options) : null;
        if (!options.isEmpty()) {
            throw unknownOption();
        }
        return new RedisAddress(nodes, cluster, tls, database, login(text.substring(0, Math.max(at, 0))), sentinels);
    }

    private Node node(String text) {
        Matcher host = HOST.matcher(text.strip());
        if (!host.matches()) {
            throw refusal("A host or port is missing or malformed. An IPv6 address goes in brackets, and a ? in a"
                    + " password is written %3F.");
        }
        String digits = host.group(3);
        int port =
                digits == null || digits.isEmpty() ? (sentinel ? SENTINEL_PORT : REDIS_PORT) : Integer.parseInt(digits);
        if (port < 1 || port > 0xFFFF) {
            throw refusal("A port is from 1 to 65535.");
        }
        return new Node(host.group(1) != null ? host.group(1) : host.group(2).replace("%25", "%"), port);
    }

    private Map<String, String> options(String query) {
        Map<String, String> options = new HashMap<>();
        for (String option : query.split("&", -1)) {
            String[] pair = option.split("=", 2);
            if (pair.length == 2) {
                options.put(pair[0].replace("_", "").toLowerCase(Locale.ROOT), decode(pair[1]));
            } else if (!option.isEmpty()) {
                throw unknownOption();
            }
        }
        return options;
    }

    private int database(List<String> path, Map<String, String> options) {
        List<String> given = new ArrayList<>(path);
        Stream.of("database", "db").filter(options::containsKey).forEach(it -> given.add(options.remove(it)));
        if (given.isEmpty()) {
            return 0;
        }
        if (given.size() > 1 || !given.get(0).matches(cluster ? "0" : "\\d{1,9}")) {
            throw refusal(cluster ? "A cluster has only database 0." : "The database is one number.");
        }
        return Integer.parseInt(given.get(0));
    }

    private Sentinels sentinels(@Nullable String nameInUrl, Map<String, String> options) {
        String option = options.remove("sentinelmasterid");
        String name = option != null ? option : nameInUrl != null ? decode(nameInUrl) : "";
        if (name.isEmpty()) {
            throw refusal("The name under which the sentinels monitor the primary is missing.");
        }
        return new Sentinels(name, login(options.remove("sentinelusername"), options.remove("sentinelpassword")));
    }

    private static Login login(String encoded) {
        String text = decode(encoded);
        int colon = text.indexOf(':');
        return login(text.substring(0, Math.max(colon, 0)), text.substring(colon + 1));
    }

    private static Login login(@Nullable String user, @Nullable String password) {
        if (user != null && !user.isEmpty()) {
            return new Login(user, password == null ? "" : password);
        }
        return password == null || password.isEmpty() ? Login.NONE : new Login(null, password);
    }

    /** Text with a % that starts no escape was not encoded, and stays as it is. */
    private static String decode(String text) {
        return Pattern.compile("%(?!\\p{XDigit}{2})").matcher(text).find()
                ? text
                : URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private IllegalArgumentException unknownOption() {
        return refusal(
                sentinel
                        ? "Its options are database, sentinelMasterId, sentinelUsername and sentinelPassword. An & in"
                                + " one of them is written %26."
                        : "Its only option is database. A ? in a password is written %3F.");
    }

    private IllegalArgumentException refusal(String why) {
        String form = sentinel
                ? "redis-sentinel://[[user]:password@]host[:port][,host[:port]][/database]?sentinelMasterId=name, or"
                        + " rediss-sentinel://"
                : "redis://[[user]:password@]host[:port][,host[:port]]" + (cluster ? "" : "[/database]")
                        + ", or rediss://";
        return new IllegalArgumentException(
                "The Redis URL cannot be used. " + why + " It has the form " + form + " for TLS.");
    }
}
