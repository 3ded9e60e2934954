package dev.savetick.internal.cli.console.web;

import io.javalin.http.Context;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands before every request, and lets in only the browser that has opened the secret link. */
public final class Guard {
    public static final int MAX_BODY_BYTES = 512 << 10;
    public static final int MAX_HEADER_BYTES = 32 << 10;

    private static final String SECRET = "secret";
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; style-src 'self'; img-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
            "X-Content-Type-Options",
            "nosniff",
            // With no-referrer, browsers would send our own forms with the origin "null".
            "Referrer-Policy",
            "same-origin",
            "Cross-Origin-Opener-Policy",
            "same-origin",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final Address address;
    private final String secret;

    public Guard(Address address) {
        this.address = address;
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        secret = Base64.getUrlEncoder().withoutPadding().encodeToString(random);
    }

    public String link(int port) {
        return address.onPort(port).origin() + Link.to("/").with(SECRET, secret).href();
    }

    public void check(Context http) {
        HEADERS.forEach(http::header);
        try {
            admit(http, address.onPort(http.req().getLocalPort()));
        } catch (Refused refused) {
            // Plain text, since a stranger gets not even the frame of a page.
            http.status(refused.status())
                    .contentType("text/plain; charset=utf-8")
                    .result(refused.getMessage() + "\n");
            http.skipRemainingHandlers();
        }
    }

    private void admit(Context http, Address here) {
        if (!here.hasHost(Objects.requireNonNullElse(http.header("Host"), ""))) {
            throw new Refused(
                    403, "The console does not answer to this host name. Behind a proxy, start it with --public-url.");
        }
        boolean reads = Set.of("GET", "HEAD").contains(http.req().getMethod());
        String origin = http.header("Origin");
        if ((origin == null ? !reads : !here.hasOrigin(origin)) || isEmbeddedElsewhere(http)) {
            throw new Refused(403, "This request did not come from the console's own origin.");
        }
        // Browsers keep one set of cookies for all the ports of a host.
        String cookie = (here.isEncrypted() ? "__Host-" : "") + "savetick-" + here.port();
        Link asked = new Link(
                http.path().matches("(/[a-z-]{1,20}){1,4}") ? http.path() : "/", Link.parse(http.queryString()));
        if (reads && isSecret(asked.parameters().get(SECRET))) {
            http.res().addHeader("Set-Cookie", cookie + "=" + secret + cookieRules(here.isEncrypted()));
            http.status(303).header("Location", asked.without(SECRET).href()).skipRemainingHandlers();
        } else if (!isSecret(http.cookie(cookie))) {
            throw new Refused(403, "Open the link that \"savetick console\" printed. Each start makes a new one.");
        }
    }

    static String cookieRules(boolean encrypted) {
        return "; Path=/; HttpOnly; SameSite=Lax" + (encrypted ? "; Secure" : "");
    }

    /** Another site may link to a page, but not load one as an image, a script or a frame. */
    private static boolean isEmbeddedElsewhere(Context http) {
        String site = http.header("Sec-Fetch-Site");
        return site != null && site.endsWith("-site") && !"document".equals(http.header("Sec-Fetch-Dest"));
    }

    private boolean isSecret(@Nullable String offered) {
        return offered != null
                && MessageDigest.isEqual(
                        secret.getBytes(StandardCharsets.UTF_8), offered.getBytes(StandardCharsets.UTF_8));
    }
}
