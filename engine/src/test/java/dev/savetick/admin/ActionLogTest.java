package dev.savetick.admin;

import static dev.savetick.history.Servers.done;
import static dev.savetick.history.Servers.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Profiles;
import dev.savetick.Savetick;
import dev.savetick.history.Servers;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ActionLogTest {
    record Player(long coins) {}

    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("game");
    private final Admin admin = engine.admin();
    private final Profiles<Player> players = engine.profiles("players", Player.class, new Player(0));

    private static List<String> ids(ActionLog log) {
        return done(log.entries(10)).items().stream().map(ActionLog.Entry::id).toList();
    }

    @Test
    void anIdIsBegunOnceAndTellsARepeatWhatBecameOfIt() {
        ActionLog log = admin.actions(players.key("ann"));
        assertThat(done(log.begin("1", "kim", "Set /coins", "x".repeat(5000)))).isEmpty();
        assertThat(done(admin.actions().begin("1", "lee", "Other", ""))
                        .orElseThrow()
                        .outcome())
                .isEmpty();
        done(log.end("1", "Done."));

        ActionLog.Entry entry = done(log.begin("1", "kim", "Set /coins", "")).orElseThrow();
        assertThat(entry.operator()).isEqualTo("kim");
        assertThat(entry.outcome()).hasValue("Done.");
        assertThat(entry.reason()).hasSize(1000);
        assertThat(entry.key().orElseThrow().key()).isEqualTo("ann");
    }

    @Test
    void anAttemptOnAMistypedKeyDoesNotMakeItExist() {
        done(admin.actions(players.key("anm")).begin("1", "kim", "Move", ""));

        assertThatThrownBy(() -> done(admin.move(players.key("anm"), players.key("bob"))))
                .hasMessageContaining("Nothing is stored");
        assertThat(admin.verify(ProgressListener.none()).findings()).isEmpty();
    }

    @Test
    void aPlayersPartFollowsAMergeAndGoesWithAnErasure() {
        for (String key : List.of("guest", "ann", "bob")) {
            save(players.key(key), new Player(1));
            done(admin.actions(players.key(key)).begin("on " + key, "kim", "Pin", ""));
        }
        done(admin.actions().begin("all", "kim", "Reset", ""));

        done(admin.move(players.key("guest"), players.key("ann"), (moved, there) -> there));
        assertThat(ids(admin.actions(players.key("guest")))).isEmpty();
        assertThat(ids(admin.actions(players.key("ann")))).containsExactlyInAnyOrder("on ann", "on guest");
        assertThat(ids(admin.actions())).hasSize(4);

        done(players.key("ann").erase());
        done(admin.actions().end("on ann", "Too late."));
        assertThat(ids(admin.actions())).containsExactlyInAnyOrder("all", "on bob");
        assertThat(servers.store.scan(Scan.first(100, Range.under(RowKey.in(Table.USERS)))))
                .hasSize(5);
    }
}
