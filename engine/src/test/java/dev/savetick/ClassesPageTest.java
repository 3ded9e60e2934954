package dev.savetick;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Migration;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The examples of docs/classes.md and docs/migrations.md. */
class ClassesPageTest {
    private static final Duration WAIT = Duration.ofMinutes(1);

    static class Hero {
        long coins = 100;
        List<Item> items = new ArrayList<>();
    }

    static final ProfileType<Hero> HEROES =
            ProfileType.builder("heroes", Hero.class, new Hero()).plainClasses().build();

    enum Kind {
        SWORD,
        JUNK
    }

    record Item(Kind kind, Map<String, Integer> enchantments) {}

    private final Savetick engine =
            Savetick.builder().inMemory().tickEvery(Duration.ofMillis(5)).build();

    @AfterEach
    void close() {
        engine.close();
    }

    @Test
    void updatesAndEdits() {
        Session<Hero> session = engine.profiles(HEROES).open("ann").opened().await(WAIT);
        session.update(hero -> {
            hero.coins += 100;
            return hero;
        });
        session.data().items.add(new Item(Kind.SWORD, Map.of("sharpness", 1)));
        session.edit(Edit.add("/items/0/enchantments/sharpness", 1));

        assertThat(session.data().coins).isEqualTo(200);
        assertThat(session.data().items).containsExactly(new Item(Kind.SWORD, Map.of("sharpness", 2)));
    }

    @Test
    void aTypeIsTriedAgainstWhatIsStored() {
        Profiles<Json> raw = engine.profiles("heroes", Json.class, Json.object());
        List<String> stored = List.of(
                "{'gold':1,'items':[{'kind':'WAND'}]}",
                "{'gold':1,'items':[{'kind':'SWORD'},{'kind':'WAND'}]}",
                "{'gold':'x'}",
                "{'gold':'y'}",
                "{'gold':'z'}",
                "{'gold':2,'items':[{'kind':'SWORD','spells':{}}]}");
        for (int at = 0; at < stored.size(); at++) {
            Json value = Json.parse(stored.get(at).replace('\'', '"'));
            Session<Json> session = raw.open("p" + at).opened().await(WAIT);
            session.update(any -> value);
            session.release().await(WAIT);
        }
        ProfileType<Hero> next = ProfileType.builder("heroes", Hero.class, new Hero())
                .plainClasses()
                .migration(Migration.rename("/gold", "coins").then(Migration.remove("/items/*/colour")))
                .build();

        Report report = engine.admin().tryType(next, ProgressListener.none());
        report.findings().forEach(System.out::println);

        assertThat(List.of(report.keys(), report.errors())).containsExactly(6L, 5L);
        assertThat(report.findings())
                .satisfiesExactly(
                        it -> assertThat(it).asString().contains("3 profiles", "p2", "/coins"),
                        it -> assertThat(it).asString().contains("2 profiles", "p1", "WAND"),
                        it -> assertThat(it).asString().contains("1 profile", "spells", "rename"));
        assertThat(raw.key("p5").view().await(WAIT).orElseThrow().data().get("/gold"))
                .isPresent();
    }
}
