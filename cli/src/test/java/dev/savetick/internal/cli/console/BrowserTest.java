package dev.savetick.internal.cli.console;

import static dev.savetick.internal.cli.console.Served.WAIT;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.data.Json;
import dev.savetick.internal.engine.EngineBuilder;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** The console in a real browser. Each test has a player of its own, and starts without cookies. */
class BrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>\"'>";

    @TempDir
    static Path folder;

    private static ChromeDriver browser;
    private static Savetick game;
    private static Profiles<Json> players;
    private static Served served;
    private static String origin;

    @BeforeAll
    static void start() {
        browser = Chromium.start(folder.resolve("browser"));
        Path file = folder.resolve("saves.db");
        Village.build(file);
        game = Savetick.builder()
                .sqlite(file)
                .serverName("survival-2")
                .tickEvery(Duration.ofMillis(10))
                .build();
        players = game.profiles(Village.players());
        served = Served.on(new EngineBuilder().sqlite(file));
        origin = "http://" + URI.create(served.console().link()).getAuthority();
    }

    @AfterAll
    static void stop() throws Exception {
        try (Savetick server = game;
                Served console = served) {
            if (browser != null) {
                browser.quit();
            }
        }
    }

    @BeforeEach
    void forgetCookies() {
        browser.executeCdpCommand("Network.clearBrowserCookies", Map.of());
    }

    @Test
    void aLostSwordIsFoundAndGivenBackOnceByKeyboard() {
        browser.get(served.console().link());
        leaving(() -> browser.findElement(By.name("q")).sendKeys("annika", Keys.ENTER));
        follow("Annika");
        follow("History");
        browser.findElement(By.name("around")).sendKeys("yesterday 9pm");
        leaving(() ->
                new Actions(browser).sendKeys(Keys.TAB, "sword", Keys.ENTER).perform());
        assertThat(browser.findElements(By.className("version")))
                .singleElement()
                .satisfies(it -> assertThat(it.getText())
                        .containsPattern("21:0[45]:")
                        .contains("Yesterday", "Removed", "dragon_sword"));

        follow("Give it back");
        assertThat(text()).contains("What this will do", "Added", "dragon_sword");
        assertThat(players.key(Village.ANNIKA).pending().await(WAIT)).isEmpty();
        String form = (String) browser.executeScript("return document.querySelector('main form').outerHTML");
        confirm("Sam", "lost in the raid");
        assertThat(text()).contains("Done", "waits in their mail");

        // As from a second tab that still shows the preview.
        browser.executeScript("document.querySelector('main').innerHTML = arguments[0]", form);
        confirm("Sam", "lost in the raid");
        assertThat(text()).contains("did not act a second time");

        Session<Json> annika = players.open(Village.ANNIKA).opened().await(WAIT);
        assertThat(annika.data().get("/inventory").orElseThrow().elements()).containsOnlyOnce(Village.SWORD);
        follow("Back to the player");
        assertThat(text())
                .contains("Online on survival-2", "rank: supporter", "order-88412", "Sam", "lost in the raid");
        follow("Export");
        assertThat(browser.findElement(By.name("operator")).getDomProperty("value"))
                .isEqualTo("Sam");
    }

    @Test
    void nothingIsShownWithoutTheLinkOrUnderAnotherHostName() {
        browser.get(origin + "/players");
        assertThat(text()).contains("Open the link").doesNotContain("Annika");

        browser.get(served.console().link());
        assertThat(text()).contains("Annika");
        assertThat(browser.getCurrentUrl()).doesNotContain("secret");
        assertThat(browser.executeScript("return document.cookie")).isEqualTo("");

        browser.get(served.console().link().replace("127.0.0.1", Chromium.OTHER_NAME));
        assertThat(text()).contains("does not answer to this host name").doesNotContain("Annika");
    }

    /** The page comes from another port of this host, so the browser does send the cookie along. */
    @Test
    void aPageOfAnotherOriginCanNeitherConfirmNorFrame() throws IOException {
        String key = Village.keyOf("Elowen");
        browser.get(served.console().link());
        browser.get(origin + "/act/erase?key=" + key);
        byte[] page = """
                <iframe src="%s/players"></iframe>
                <form method="post" action="%s"><input name="operator" value="x"><input name="reason" value="x"><button>Go</button></form>
                """.formatted(origin, browser.getCurrentUrl()).getBytes(StandardCharsets.UTF_8);
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            exchange.getResponseBody().write(page);
            exchange.close();
        });
        other.start();
        try {
            browser.get("http://127.0.0.1:" + other.getAddress().getPort() + "/");
            assertThat(browser.switchTo().frame(0).getPageSource()).doesNotContain("Annika");
            browser.switchTo().defaultContent();
            leaving(() -> browser.findElement(By.tagName("button")).click());
        } finally {
            other.stop(0);
        }
        assertThat(text()).contains("did not come from the console's own origin");
        assertThat(players.key(key).view().await(WAIT)).isPresent();
    }

    @Test
    void hostileTextStaysTextAndItsKeyStaysExact() {
        String key = MARKUP + "\r\n&key=other#/../%41 \n";
        Session<Json> player = players.open(key).opened().await(WAIT);
        player.update(data -> data.set("/name", "Zed" + MARKUP).set("/note", "</textarea>" + MARKUP));
        player.release().await(WAIT);

        browser.get(served.console().link());
        browser.get(origin + "/players?q=zed");
        follow("Zed" + MARKUP);
        assertThat(browser.getTitle()).startsWith("Zed" + MARKUP);
        leaving(() ->
                browser.findElement(By.cssSelector("a[aria-label='Edit note']")).click());
        WebElement value = browser.findElement(By.name("value"));
        assertThat(Json.parse(value.getDomProperty("value"))).isEqualTo(Json.of("</textarea>" + MARKUP));
        leaving(() -> browser.findElement(By.name("path")).sendKeys(Keys.END, "2", Keys.ENTER));
        confirm("<b>Sam</b>", MARKUP);
        browser.get(origin + "/actions");

        assertThat(text()).contains("<b>Sam</b>", MARKUP + "\\u000d\\u000a&key=other");
        assertThat(browser.findElements(By.cssSelector("main :is(img, script, b)")))
                .isEmpty();
        assertThat(players.key(key)
                        .viewWithPending()
                        .await(WAIT)
                        .orElseThrow()
                        .data()
                        .get("/note2"))
                .contains(Json.of("</textarea>" + MARKUP));
    }

    @Test
    void thePagesFitAPhoneInTheDarkAndKeepTheirOwnPolicy() {
        browser.get(served.console().link());
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", true));
        browser.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
        browser.manage().logs().get("browser");
        try {
            String annika = "?key=" + Village.ANNIKA;
            for (String page : List.of(
                    "/players?q=an",
                    "/player" + annika,
                    "/player/history" + annika,
                    "/player/value" + annika + "&path=/coins",
                    "/everyone")) {
                browser.get(origin + page);
                assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                        .as(page)
                        .isEqualTo(360L);
            }
            assertThat(browser.findElement(By.tagName("body")).getCssValue("background-color"))
                    .isEqualTo("rgba(16, 19, 26, 1)");
            assertThat(browser.manage().logs().get("browser").getAll())
                    .extracting(LogEntry::getMessage)
                    .isEmpty();

            browser.executeScript(
                    "document.body.append(Object.assign(document.createElement('script'), {text: 'document.title = `ran`'}))");
            assertThat(browser.getTitle()).isEqualTo("Everyone · Savetick");
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    private static String text() {
        return browser.findElement(By.tagName("body")).getText();
    }

    private static void follow(String link) {
        leaving(() -> browser.findElement(By.linkText(link)).sendKeys(Keys.ENTER));
    }

    private static void confirm(String operator, String reason) {
        browser.findElement(By.name("operator")).sendKeys(operator);
        leaving(() -> browser.findElement(By.name("reason")).sendKeys(reason, Keys.ENTER));
    }

    /** Waits for the next page that does not refresh itself. */
    private static void leaving(Runnable input) {
        browser.executeScript("window.left = true");
        input.run();
        long end = System.nanoTime() + WAIT.toNanos();
        while (!hasArrived()) {
            assertThat(System.nanoTime() - end)
                    .as("still on %s", browser.getCurrentUrl())
                    .isNegative();
            LockSupport.parkNanos(10_000_000);
        }
    }

    private static boolean hasArrived() {
        try {
            return Boolean.TRUE.equals(browser.executeScript(
                    "return !window.left && document.readyState == 'complete' && !document.querySelector('progress')"));
        } catch (org.openqa.selenium.JavascriptException betweenPages) {
            return false;
        }
    }
}
