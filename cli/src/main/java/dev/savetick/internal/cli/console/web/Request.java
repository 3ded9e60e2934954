package dev.savetick.internal.cli.console.web;

import dev.savetick.internal.model.Text;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** One admitted request: what it asks for, and the ways to answer it. */
public final class Request {
    /**
     * The one hidden field of a form, which holds further parameters as a query. A browser would alter the line breaks of a key
     * that had a field to itself.
     */
    public static final String CARRIED = "with";

    private static final String OPERATOR = "savetick-operator";
    private static final Duration OPERATOR_KEPT = Duration.ofDays(365);

    private final Site site;
    private final Context http;
    private final Map<String, String> parameters = new LinkedHashMap<>();

    public Request(Site site, Context http) {
        this.site = site;
        this.http = http;
    }

    public void readParameters() throws IOException {
        parameters.putAll(Link.parse(http.queryString()));
        if (isPost()) {
            parameters.putAll(Link.parse(body()));
        }
        Link.parse(parameters.remove(CARRIED)).forEach(parameters::putIfAbsent);
        parameters.values().removeIf(String::isEmpty);
    }

    public Site site() {
        return site;
    }

    public Moments moments() {
        return site.moments();
    }

    public boolean isPost() {
        return http.req().getMethod().equals("POST");
    }

    /** This page with all its parameters. */
    public Link here() {
        return new Link(http.path(), parameters);
    }

    /** A page for the store and scope that this request names, if it does. */
    public Link inStore(String path) {
        return has("document")
                ? Link.to(path)
                : Link.to(path).with("store", text("store")).with("scope", text("scope"));
    }

    public boolean has(String name) {
        return parameters.containsKey(name);
    }

    /** Empty if it is missing. */
    public String text(String name) {
        return parameters.getOrDefault(name, "");
    }

    /** {@code what} completes "Give ...". */
    public String required(String name, String what) {
        if (!has(name)) {
            throw new Refused(400, "Give " + what + ".");
        }
        return text(name);
    }

    public long number(String name, long otherwise) {
        if (has(name) && !text(name).matches("\\d{1,18}")) {
            throw new Refused(400, Text.quote(name) + " must be a whole number, not " + Text.quote(text(name)) + ".");
        }
        return has(name) ? Long.parseLong(text(name)) : otherwise;
    }

    /** Where a page of a long list starts. */
    public int skip() {
        return (int) Math.min(number("skip", 0), 1 << 30);
    }

    /** The name that this browser gave last, or empty. */
    public String operator() {
        try {
            return Link.decode(Objects.requireNonNullElse(http.cookie(OPERATOR), ""));
        } catch (Refused garbled) {
            return "";
        }
    }

    public void rememberOperator(String name) {
        http.res()
                .addHeader(
                        "Set-Cookie",
                        OPERATOR + "=" + Link.encode(name) + "; Max-Age=" + OPERATOR_KEPT.toSeconds()
                                + Guard.cookieRules(site.isEncrypted()));
    }

    public Request status(int status) {
        http.status(status);
        return this;
    }

    /** Has the browser load the page again, for work that is under way. */
    public void refreshSoon() {
        http.header("Refresh", "1");
    }

    public void show(String template, Map<String, Object> model) {
        Map<String, Object> all = new HashMap<>(model);
        all.put("request", this);
        http.contentType("text/html; charset=utf-8").result(site.render(template, all));
    }

    public void redirect(Link link) {
        http.status(303).header("Location", link.href());
    }

    public void download(String fileName, InputStream content) {
        http.header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
                .contentType("application/octet-stream")
                .result(content);
    }

    /** A body need not declare its length, so the bytes are counted too. */
    private String body() throws IOException {
        if (http.req().getContentLengthLong() <= Guard.MAX_BODY_BYTES) {
            byte[] body = http.req().getInputStream().readNBytes(Guard.MAX_BODY_BYTES + 1);
            if (body.length <= Guard.MAX_BODY_BYTES) {
                return new String(body, StandardCharsets.UTF_8);
            }
        }
        throw new Refused(413, "The form is larger than " + (Guard.MAX_BODY_BYTES >> 10) + " KB, so nothing was done.");
    }
}
