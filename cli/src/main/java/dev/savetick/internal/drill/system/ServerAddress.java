package dev.savetick.internal.drill.system;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The host and port in a JDBC URL. */
public final class ServerAddress {
    private static final Pattern ONE_HOST = Pattern.compile(
            "^(jdbc:(postgresql|mariadb|mysql)://)([\\w.-]+|\\[[\\da-fA-F:]+])(?::(\\d{1,5}))?(?=[/?]|$)");

    private ServerAddress() {}

    /** False for SQLite, and for a URL that lists several hosts. */
    public static boolean isIn(String url) {
        return ONE_HOST.matcher(url).find();
    }

    public static InetSocketAddress of(String url) {
        Matcher match = ONE_HOST.matcher(url);
        if (!match.find()) {
            throw new IllegalArgumentException("The URL does not name exactly one host.");
        }
        int usualPort = match.group(2).equals("postgresql") ? 5432 : 3306;
        return new InetSocketAddress(
                match.group(3), match.group(4) == null ? usualPort : Integer.parseInt(match.group(4)));
    }

    public static String through(Relay relay, String url) {
        return ONE_HOST.matcher(url).replaceFirst("$1" + relay.hostList());
    }
}
