package dev.savetick.internal.cli.console.web;

import dev.savetick.internal.model.Text;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the console listens, and under which names a browser may reach it.
 *
 * @param publicOrigin the scheme, host and port of a proxy in front of it
 */
public record Address(InetAddress bound, int port, @Nullable String publicOrigin) {
    public static Address of(String bind, int port, @Nullable String publicUrl) {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port must be from 0 to 65535, not " + port + ".");
        }
        InetAddress bound;
        try {
            bound = InetAddress.getByName(bind);
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException(
                    "--bind needs an address of this machine, not " + Text.quote(bind) + ".", e);
        }
        if (bound.isAnyLocalAddress() && publicUrl == null) {
            throw new IllegalArgumentException("With --bind " + bind
                    + ", give --public-url too. The console answers only to a name that it knows.");
        }
        return new Address(bound, port, publicUrl == null ? null : originOf(publicUrl));
    }

    public Address onPort(int chosen) {
        return new Address(bound, chosen, publicOrigin);
    }

    /** The one that is printed. */
    public String origin() {
        return Objects.requireNonNullElse(publicOrigin, directOrigin());
    }

    public boolean isEncrypted() {
        return origin().startsWith("https:");
    }

    boolean hasOrigin(String origin) {
        return origins().anyMatch(origin::equalsIgnoreCase);
    }

    boolean hasHost(String host) {
        return origins()
                .anyMatch(it -> it.equalsIgnoreCase(withoutUsualPort(it.substring(0, it.indexOf("//") + 2) + host)));
    }

    private Stream<String> origins() {
        return Stream.of(origin(), directOrigin(), withoutUsualPort("http://localhost:" + port));
    }

    private String directOrigin() {
        boolean local = bound.isLoopbackAddress() || bound.isAnyLocalAddress();
        String host = bound instanceof Inet6Address
                ? local ? "[::1]" : "[" + shortest(bound.getHostAddress()) + "]"
                : bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
        return withoutUsualPort("http://" + host + ":" + port);
    }

    /** Browsers write an IPv6 address without its longest run of zeros. */
    private static String shortest(String address) {
        for (int zeros = 7; zeros > 1; zeros--) {
            String shorter = address.replaceFirst("(^|:)0(:0){" + (zeros - 1) + "}(:|$)", "::");
            if (!shorter.equals(address)) {
                return shorter;
            }
        }
        return address;
    }

    private static String withoutUsualPort(String origin) {
        return origin.replaceFirst(origin.startsWith("https:") ? ":443$" : ":80$", "");
    }

    /** The refusal does not repeat the URL, which may hold a password. */
    private static String originOf(String url) {
        String wanted = "--public-url must be like https://console.example.com, with no path and no login.";
        try {
            URI uri = new URI(url.toLowerCase(Locale.ROOT));
            if (uri.getHost() == null || !uri.toString().matches("https?://[^/?#@]+/?")) {
                throw new IllegalArgumentException(wanted);
            }
            return withoutUsualPort(uri.getScheme() + "://" + uri.getRawAuthority());
        } catch (URISyntaxException malformed) {
            throw new IllegalArgumentException(wanted, malformed);
        }
    }
}
