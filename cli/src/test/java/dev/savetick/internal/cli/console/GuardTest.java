package dev.savetick.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.MemoryDatabase;
import dev.savetick.internal.cli.console.web.Guard;
import dev.savetick.internal.engine.EngineBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Requests as no browser would send them. */
class GuardTest {
    private Served served;
    private String host;
    private String secret;
    private String cookie;

    @BeforeEach
    void start() {
        serve(null);
    }

    @AfterEach
    void stop() throws IOException {
        served.close();
    }

    @Test
    void withoutTheSecretNoPathShowsAnything() throws IOException {
        for (String path : List.of(
                "/",
                "/players?q=a",
                "/console.css",
                "/task?id=1",
                "/download?id=1",
                "/nowhere",
                "/?secret=",
                "/?secret=" + secret + "x")) {
            assertThat(ask("GET " + path, "Host: " + host))
                    .as(path)
                    .startsWith("HTTP/1.1 403")
                    .doesNotContain("<html", "saves.db", "Set-Cookie");
        }
        assertThat(ask("GET /players", "Host: " + host, cookie + "x")).startsWith("HTTP/1.1 403");
        assertThat(ask("POST /servers", "Host: " + host, "Origin: http://" + host))
                .startsWith("HTTP/1.1 403");
        assertThat(ask("GET /players", "Host: " + host, cookie)).startsWith("HTTP/1.1 200");
    }

    @Test
    void theLinkBecomesACookieAndLeadsNowhereElse() throws IOException {
        assertThat(secret).hasSizeGreaterThan(40);
        assertThat(ask("GET /players?q=ann&secret=" + secret, "Host: " + host))
                .startsWith("HTTP/1.1 303")
                .contains("Location: /players?q=ann\r\n", "=" + secret + "; Path=/; HttpOnly; SameSite=Lax\r\n");
        assertThat(ask("GET //example.invalid?secret=" + secret, "Host: " + host))
                .doesNotContain("Location: //");
    }

    @Test
    void theHostAndTheOriginMustBeItsOwn() throws IOException {
        for (String wrong : List.of("example.invalid", "127.0.0.1", "localhost.example.invalid", "localhost:1")) {
            assertThat(ask("GET /players", "Host: " + wrong, cookie))
                    .as(wrong)
                    .matches("(?s)HTTP/1.1 40[03].*")
                    .doesNotContain("saves.db");
        }
        for (String wrong : List.of(
                "Origin: http://example.invalid",
                "Origin: null",
                "Origin: https://" + host,
                "Origin: http://127.0.0.1:1",
                "Accept: */*")) {
            assertThat(ask("POST /servers", "Host: " + host, cookie, wrong))
                    .as(wrong)
                    .startsWith("HTTP/1.1 403");
        }
        assertThat(ask("GET /players", "Host: " + host, cookie, "Origin: http://example.invalid"))
                .startsWith("HTTP/1.1 403");
        assertThat(ask("GET /players", "Host: " + host, cookie, "Sec-Fetch-Site: same-site", "Sec-Fetch-Dest: image"))
                .startsWith("HTTP/1.1 403");
        assertThat(ask("POST /servers", "Host: " + host, cookie, "Origin: http://" + host))
                .startsWith("HTTP/1.1 303");
        assertThat(ask("GET /players", "Host: " + host.replace("127.0.0.1", "localhost"), cookie))
                .startsWith("HTTP/1.1 200");
    }

    @Test
    void everyAnswerCarriesThePolicy() throws IOException {
        for (String answer : List.of(
                ask("GET /players", "Host: " + host, cookie),
                ask("GET /nowhere", "Host: " + host, cookie),
                ask("GET /", "Host: " + host))) {
            assertThat(answer)
                    .contains(
                            "Content-Security-Policy: default-src 'none'; style-src 'self';",
                            "frame-ancestors 'none'",
                            "Cache-Control: no-store",
                            "nosniff")
                    .doesNotContain("unsafe-", "<script", " style=", "Jetty");
        }
    }

    @Test
    void oversizeRequestsAreRefused() throws IOException {
        assertThat(ask(
                        "POST /act/edit",
                        "Host: " + host,
                        cookie,
                        "Origin: http://" + host,
                        "Content-Length: 2000000000",
                        "Expect: 100-continue"))
                .startsWith("HTTP/1.1 413")
                .contains("larger than 512 KB");
        byte[] body = new byte[Guard.MAX_BODY_BYTES + 1];
        assertThat(served.visitor()
                        .post(
                                "/act/edit",
                                HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                        .status())
                .isEqualTo(413);
        assertThat(ask("GET /players?q=" + "a".repeat(Guard.MAX_HEADER_BYTES), "Host: " + host, cookie))
                .startsWith("HTTP/1.1 414");
    }

    @Test
    void aMalformedAddressIsExplained() throws IOException {
        assertThat(ask("GET /players?q=%zz", "Host: " + host, cookie))
                .startsWith("HTTP/1.1 400")
                .contains("hexadecimal");
    }

    @Test
    void behindAProxyTheCookieIsSecureAndThePublicOriginCounts() throws IOException {
        served.close();
        serve("https://Console.example.invalid:443/");
        assertThat(served.console().link()).isEqualTo("https://console.example.invalid/?secret=" + secret);
        assertThat(ask("GET /?secret=" + secret, "Host: console.example.invalid"))
                .contains("Set-Cookie: __Host-", "; Secure");
        assertThat(ask(
                        "POST /servers",
                        "Host: console.example.invalid",
                        cookie,
                        "Origin: https://console.example.invalid"))
                .startsWith("HTTP/1.1 303");
        assertThat(ask(
                        "POST /servers",
                        "Host: console.example.invalid",
                        cookie,
                        "Origin: http://console.example.invalid"))
                .startsWith("HTTP/1.1 403");
    }

    private void serve(String publicUrl) {
        served = Served.on(new EngineBuilder().inMemory(MemoryDatabase.create()), false, publicUrl);
        host = "127.0.0.1:" + served.console().port();
        secret = URI.create(served.console().link()).getQuery().replace("secret=", "");
        cookie = "Cookie: " + (publicUrl == null ? "" : "__Host-") + "savetick-"
                + served.console().port() + "=" + secret;
    }

    private String ask(String request, String... headers) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), served.console().port())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
