package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.IfLocked;
import dev.savetick.Logins;
import dev.savetick.data.Edit;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoginsTest extends Scenario {
    private static final class Client {
        long coins = -1;
        boolean frozen;
        String kickedFor;
    }

    private Logins<Client, Player> logins(Server server) {
        return server.players
                .logins((Client any) -> "ann", (client, why) -> client.kickedFor = why)
                .bind(
                        (player, client) -> player.plus(client.coins - player.coins()),
                        (player, client) -> client.coins = player.coins());
    }

    private Client enter(Logins<Client, Player> logins) {
        done(logins.loggingIn("ann"));
        Client client = new Client();
        assertThat(logins.joined(client)).isPresent();
        return client;
    }

    @Test
    void aSecondLoginKicksTheFirstWhoseLateQuitReleasesNothing() {
        Logins<Client, Player> logins = logins(a);
        Client first = enter(logins);
        first.coins = 7;
        Client second = enter(logins);
        logins.gone(first);
        pass(500);

        assertThat(first.kickedFor).contains("elsewhere");
        assertThat(second.coins).isEqualTo(7);
        assertThat(logins.joined(second)).isEqualTo(logins.session(second)).isPresent();
        logins.gone(second);
        pass(500);
        assertThat(second.kickedFor).isNull();
        assertThat(isLocked("ann")).isFalse();
    }

    @Test
    void anAbandonedLoginCopiesNothingAndGoesByItselfAndALateJoinIsKicked() {
        done(openWith(b, "ann", 5).release());
        Logins<Client, Player> logins = logins(a).joinWithin(Duration.ofSeconds(10));
        done(logins.loggingIn("ann"));
        pass(8000);
        done(logins.loggingIn("ann"));
        pass(8000);
        assertThat(isLocked("ann")).isTrue();
        pass(3000);
        assertThat(isLocked("ann")).isFalse();
        assertThat(stored("ann").coins()).isEqualTo(5);

        Client late = new Client();
        assertThat(logins.joined(late)).isEmpty();
        assertThat(late.kickedFor).contains("join again");
    }

    @Test
    void behindAProxyThePlayerIsFrozenAndKickedOnlyIfTheyStay() {
        Logins<Client, Player> lobby = logins(a).behindProxy(client -> client.frozen = true);
        Client moves = enter(lobby);
        moves.coins = 7;
        assertThat(enter(logins(b)).coins).isEqualTo(7);
        assertThat(moves.frozen).isTrue();
        lobby.gone(moves);

        Client stays = enter(lobby);
        done(logins(b).loggingIn("ann"));
        pass(9000);
        assertThat(stays.kickedFor).isNull();
        pass(2000);
        assertThat(stays.kickedFor).isNotNull();
        assertThat(moves.kickedFor).isNull();
    }

    @Test
    void aLostLockKicksAtOnceAndACloseDoesNot() {
        Logins<Client, Player> logins = logins(a).behindProxy(client -> client.frozen = true);
        Client robbed = enter(logins);
        done(opening(b, "ann", IfLocked.STEAL).opened());
        pass(500);
        assertThat(robbed.kickedFor).contains("LOCK_LOST");

        Client online = enter(logins);
        online.coins = 9;
        a.engine.close();
        assertThat(online.kickedFor).isNull();

        done(b.players.key("ann").edit(Edit.add("/coins", 1)));
        Logins<Client, Player> reloaded = logins(server("a again"));
        reloaded.resume(List.of(online));
        assertThat(reloaded.session(online)).isPresent();
        assertThat(online.coins).isEqualTo(10);
    }

    @Test
    void aPlayerIsNoKey() {
        assertThatThrownBy(() -> logins(a).loggingIn(new Client())).hasMessageContaining("UUID");
    }

    @Test
    void aPlayerWhoIsOnlineBeforeTheFirstStartKeepsWhatTheyHave() {
        Client online = new Client();
        online.coins = 40;
        logins(a).resume(List.of(online));
        assertThat(online.coins).isEqualTo(40);
    }
}
