package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.IfLocked;
import dev.savetick.OpenOptions;
import dev.savetick.ProfileType;
import dev.savetick.Savetick;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import dev.savetick.rig.Rig;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;

/** Two servers and the words in which a test reads as a transcript. */
abstract class Scenario extends Rig {
    Server a;
    Server b;

    @BeforeEach
    void startTwoServers() {
        a = server("a");
        b = server("b");
        pass(500);
    }

    Server server(String name) {
        return server(name, Player.type(), builder -> {});
    }

    Server server(String name, ProfileType.Builder<Player> type, Consumer<Savetick.Builder> settings) {
        return new Server(this, name, type.build(), settings);
    }

    /** Returns the message. */
    String fails(Ticket<?> ticket, Reason reason) {
        SavetickException failure = settled(ticket).failure().orElseThrow();
        assertThat(failure.reason()).as(failure.getMessage()).isEqualTo(reason);
        assertThat(ticket.status()).isEqualTo(Ticket.Status.FAILED);
        return failure.getMessage();
    }

    /** The release ticket of a session that has to end by itself. */
    Ticket<Void> ended(Session<Player> session) {
        pass(5000);
        assertThat(session.isOpen()).isFalse();
        return session.release();
    }

    Session<Player> open(Server server, String key) {
        return done(server.players.open(key).opened());
    }

    Session<Player> openWith(Server server, String key, long coins) {
        Session<Player> session = open(server, key);
        session.update(player -> player.plus(coins));
        done(session.save());
        return session;
    }

    static Session<Player> opening(Server server, String key, IfLocked choice) {
        return server.players.key(key).open(OpenOptions.defaults().ifLocked(choice));
    }

    /** As a server that has nothing to do with the scenario reads it. */
    Player stored(String key) {
        Server reader = server("reader", Player.type(), Savetick.Builder::dryRun);
        Player player = done(reader.players.key(key).view()).orElseThrow().data();
        reader.engine.close();
        return player;
    }

    boolean isLocked(String key) {
        return HeaderRows.decode(store.read(Keys.header(id(key)))).holder() != null;
    }

    List<Row> rows(Table table) {
        return store.scan(Scan.first(Integer.MAX_VALUE, Range.under(RowKey.in(table))));
    }

    void flipABit(Row row) {
        byte[] damaged = row.value().clone();
        damaged[damaged.length / 2] ^= 1;
        store.write(Write.of(Mutation.put(row.key(), Mutation.ANY, row.stamp(), damaged)));
    }

    static ProfileId id(String key) {
        return new ProfileId(ProfileId.Space.PROFILE, "players", "", key);
    }
}
