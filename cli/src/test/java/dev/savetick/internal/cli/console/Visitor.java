package dev.savetick.internal.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.cli.console.web.Link;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Uses a console over plain HTTP, as a browser would that has opened its link. */
final class Visitor {
    private final URI base;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();

    record Seen(int status, String html, URI address) {
        /** Without tags, and with single spaces. */
        String text() {
            return unescape(html.replaceAll("<[^>]*>", " ")).replaceAll("\\s+", " ");
        }

        /** The address of the first link with that text. */
        String link(String label) {
            Matcher found = Pattern.compile("<a [^>]*href=\"([^\"]*)\"[^>]*>" + Pattern.quote(label) + "</a>")
                    .matcher(html);
            assertThat(found.find()).as("a link %s in %s", label, text()).isTrue();
            return unescape(found.group(1));
        }

        String taskId() {
            assertThat(address.getPath()).as(text()).isEqualTo("/task");
            return address.getQuery().replaceAll("id=|&.*", "");
        }

        private static String unescape(String html) {
            return html.replace("&lt;", "<")
                    .replace("&gt;", ">")
                    .replace("&#34;", "\"")
                    .replace("&#39;", "'")
                    .replace("&amp;", "&");
        }
    }

    Visitor(String link) {
        base = URI.create(link);
        assertThat(get(link).status).isEqualTo(200);
    }

    /** Names and values take turns in the parameters. */
    Seen get(String path, String... parameters) {
        return send(HttpRequest.newBuilder(base.resolve(link(path, parameters).href())));
    }

    Seen post(String path, String... fields) {
        return post(path, HttpRequest.BodyPublishers.ofString(link(path, fields).query()));
    }

    Seen post(String path, HttpRequest.BodyPublisher body) {
        return send(HttpRequest.newBuilder(base.resolve(path))
                .header("Origin", "http://" + base.getAuthority())
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(body));
    }

    Seen preview(String act, String... fields) {
        return settled(post("/act/" + act, fields));
    }

    Seen confirm(Seen preview) {
        return settled(post("/task", "id", preview.taskId(), "operator", "Sam", "reason", "ticket 4711"));
    }

    /** Reloads the page for as long as it says that it refreshes itself. */
    Seen settled(Seen page) {
        Seen latest = page;
        for (long end = System.nanoTime() + Duration.ofMinutes(2).toNanos();
                latest.html.contains("refreshes itself"); ) {
            assertThat(System.nanoTime() - end).as(latest.text()).isNegative();
            LockSupport.parkNanos(20_000_000);
            latest = get(latest.address.toString());
        }
        return latest;
    }

    private static Link link(String path, String... parameters) {
        Link link = Link.to(path);
        for (int at = 0; at < parameters.length; at += 2) {
            link = link.with(parameters[at], parameters[at + 1]);
        }
        return link;
    }

    private Seen send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response =
                    client.send(request.timeout(Duration.ofMinutes(2)).build(), HttpResponse.BodyHandlers.ofString());
            return new Seen(response.statusCode(), response.body(), response.uri());
        } catch (IOException | InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
