package dev.savetick.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.Session;
import dev.savetick.admin.Server;
import org.junit.jupiter.api.Test;

/** "Why is this player still loading?" */
class StatusTest extends Monitored {
    @Test
    void theHostDoesNotTick() {
        Session<Player> session = a.players.open("alice");
        assertThat(session.status()).isEqualTo("waiting for tick() to start the load");
        pass(50);
        a.paused = true;
        pass(3000);
        assertThat(session.status()).isEqualTo("taking the lock (3.0 s so far; tick() was last called 3.0 s ago)");
    }

    @Test
    void theHolderIsSlowToHandOver() {
        Session<Player> held = a.join("alice");
        a.workersStalled = true;
        Session<Player> session = new Server("b").players.open("alice");
        pass(2050);
        assertThat(session.status()).isEqualTo("waiting for server \"a\" to save and hand over (2.0 s so far)");
        assertThat(held.status()).startsWith("ending, saving (").endsWith(" so far): It was opened on server \"b\".");

        a.workersStalled = false;
        until(session::isOpen);
        assertThat(session.status()).isEqualTo("open");
        assertThat(held.status()).isEqualTo("ended: It was opened on server \"b\".");
    }

    @Test
    void theHolderWasNotAsked() {
        a.join("alice");
        OpenOptions patient = OpenOptions.defaults().ifLocked(IfLocked.WAIT);
        Session<Player> elsewhere = new Server("b").players.key("alice").open(patient);
        Session<Player> here = a.players.key("alice").open(patient);
        pass(900);
        assertThat(elsewhere.status()).isEqualTo("waiting for server \"a\" to release it");
        assertThat(here.status()).isEqualTo("waiting: Another session on this server holds the profile.");
    }

    @Test
    void theHolderHasFallenSilent() {
        a.join("alice");
        a.paused = true;
        Session<Player> session = new Server("b").players.open("alice");
        pass(7050);
        assertThat(session.status())
                .matches(
                        "waiting for server \"a\", last heard [789]\\.\\d s ago; its locks lapse after 10.0 s \\(7.0 s so far\\)");
    }

    @Test
    void theStoreIsDown() {
        Session<Player> playing = a.join("bob");
        storeDown(true);
        playing.save();
        Session<Player> joining = a.players.open("alice");
        Session<Player> onANewServer = new Server("b").players.open("carol");
        storeDown(true);
        pass(4050);
        assertThat(joining.status())
                .matches("taking the lock \\(4.0 s so far; attempt \\d+; .*The database is unreachable.\\)");
        assertThat(playing.status()).matches("saving \\(4.0 s so far; attempt \\d+; .*The database is unreachable.\\)");
        assertThat(onANewServer.status()).matches("waiting: .*The database is unreachable. \\(4.0 s so far\\)");
    }

    @Test
    void theWorkersAreBehind() {
        a.workersStalled = true;
        Session<Player> last = a.crowd(3000).get(2999);
        pass(1050);
        assertThat(last.status()).matches("taking the lock \\(1.0 s so far; a backlog of \\d{3} jobs\\)");
    }
}
