package dev.savetick.history;

import static dev.savetick.history.Servers.*;
import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.Session;
import dev.savetick.admin.ProgressListener;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.VersionRow;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.outcome.Reason;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DamageTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private final Savetick engine = servers.start("game");
    private final Profile<Json> ann = untyped(engine).key("ann");

    private Profile<Json> lenient() {
        return engine.profiles(ProfileType.builder("players", Json.class, Json.object())
                        .fallBackOnDamage()
                        .build())
                .key("ann");
    }

    private List<String> flaws() {
        return engine.admin().verify(ProgressListener.none()).findings().stream()
                .map(Object::toString)
                .toList();
    }

    @Test
    void aDamagedBodyIsRefusedAndKept() {
        save(ann, coins(1), coins(2));
        byte[] damaged = servers.damage(Keys.recentVersion(id("ann"), 1));

        Session<Json> session = ann.open();
        refused(session.opened(), Reason.DAMAGED);
        done(session.release());

        refused(ann.view(), Reason.DAMAGED);
        refused(ann.history().read(2), Reason.DAMAGED);
        refused(ann.history().readAt(Instant.MAX), Reason.DAMAGED);
        assertThat(servers.store.read(Keys.recentVersion(id("ann"), 1)).value()).isEqualTo(damaged);
        assertThat(flaws()).anyMatch(it -> it.startsWith("players \"ann\": The current version, 2,"));
    }

    @Test
    void aHostMayFallBackAndIsToldWhatWasSkipped() {
        save(ann, coins(1), large(2), coins(3));
        servers.damage(servers.rows(Table.FRAGMENTS).get(0).key());
        byte[] damaged = servers.damage(Keys.recentVersion(id("ann"), 2));

        Session<Json> session = open(lenient());
        done(session.release());

        assertThat(session.data()).isEqualTo(coins(1));
        assertThat(servers.events)
                .anyMatch(
                        it -> it.kind() == Event.Kind.DAMAGED && it.message().contains("versions 2 to 3 were skipped"));
        assertThat(VersionRow.Pin.decode(servers.store
                                .read(Keys.pinnedVersion(id("ann"), 3))
                                .value())
                        .original())
                .isEqualTo(damaged);
        assertThat(stored(ann)).isEqualTo(coins(1));
    }

    @Test
    void withNothingIntactEvenAFallBackIsRefused() {
        save(ann, coins(1));
        servers.delete(Keys.recentVersion(id("ann"), 0));

        refused(lenient().open().opened(), Reason.DAMAGED);
    }

    @Test
    void aDamagedProfileCanBeRestoredAndThenCleanedUp() {
        save(ann, large(1), coins(2));
        servers.damage(Keys.recentVersion(id("ann"), 1));

        done(ann.history().restore(1));

        assertThat(stored(ann)).isEqualTo(large(1));
        assertThat(flaws()).anyMatch(it -> it.contains("Version 2"));
        assertThat(done(ann.history().remove(2))).isTrue();
        assertThat(flaws()).isEmpty();
    }

    @Test
    void aDamagedVersionIsNeverRestored() {
        save(ann, large(1), coins(2));
        servers.delete(servers.rows(Table.FRAGMENTS).get(0).key());

        assertThat(refused(ann.history().restore(1), Reason.DAMAGED)).hasMessageContaining("Version 1");
        assertThat(versions(ann)).containsExactly(2L, 1L);
        assertThat(flaws()).singleElement().asString().contains("Version 1", "lacks a fragment");
    }

    @Test
    void aLostHeaderDoesNotMakeANewPlayerWhicheverVersionsAreLeft() {
        save(ann, coins(1), coins(2));
        done(ann.history().remove(1));
        servers.delete(Keys.header(id("ann")));

        assertThat(flaws()).singleElement().asString().contains("header");
        refused(ann.open().opened(), Reason.DAMAGED);
        refused(ann.history().restore(2), Reason.DAMAGED);
        assertThat(done(ann.history().read(2)).orElseThrow().data()).isEqualTo(coins(2));
    }

    @Test
    void verifyChecksTheLedgerAndTheUserIndex() {
        Session<Json> session = open(ann);
        session.addUserId("7");
        done(session.release());
        done(ann.send(Message.of("gift", 1L)));
        assertThat(flaws()).isEmpty();

        servers.delete(MessageKeys.message(id("ann"), 1));
        servers.delete(servers.rows(Table.USERS).get(0).key());

        assertThat(flaws())
                .satisfiesExactly(
                        it -> assertThat(it).contains("The mailbox disagrees"),
                        it -> assertThat(it).contains("missing from the index"));
    }
}
