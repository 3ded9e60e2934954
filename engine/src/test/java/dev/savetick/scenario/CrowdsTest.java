package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.Event;
import dev.savetick.Grant;
import dev.savetick.Message;
import dev.savetick.Profile;
import dev.savetick.Profiles;
import dev.savetick.Session;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.outcome.Reason;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Many gifts, messages or ids on one key. */
class CrowdsTest extends Scenario {
    record Old(long coins) {}

    record New(long coins, long gems) {}

    @Test
    void giftsDoNotWaitForRecipientsWhoKeepSaving() {
        for (int count : List.of(3, 300)) {
            List<Session<Player>> crowd = IntStream.range(0, count)
                    .mapToObj(at -> b.players.open(count + " " + at))
                    .toList();
            crowd.forEach(session -> done(session.opened()));
            Session<Player> giver = openWith(a, "giver of " + count, count);
            // Between every read of the giver's and its write, all of them save.
            a.link.beforeWrite = () -> {
                crowd.forEach(session -> session.update(player -> player.with(player.curio())));
                b.engine.saveAll();
                for (int tick = 0; tick < 3; tick++) {
                    b.engine.tick();
                    b.runJobs();
                }
            };
            long start = now;

            crowd.stream()
                    .map(to -> giver.gift(a.players.key(to.key()), Player.coins(1), player -> player.plus(-1)))
                    .toList()
                    .forEach(this::done);

            assertThat(now - start).isLessThan(1000);
            a.link.beforeWrite = () -> {};
            pass(1000);
            assertThat(crowd).allMatch(session -> session.data().coins() == 1);
        }
    }

    @Test
    void aMailboxOfLargeMessagesIsAppliedInPagesAndAPurchaseBehindItIsGranted() {
        Server game = server(
                "game", Player.type().onMessage("book", String.class, (player, text) -> player.plus(1)), it -> {});
        Message book = Message.of("book", "x".repeat(60_000));
        for (String key : List.of("joins", "buys")) {
            IntStream.range(0, 200)
                    .mapToObj(it -> game.players.key(key).send(book))
                    .toList()
                    .forEach(this::done);
        }

        Session<Player> session = open(game, "joins");
        assertThat(session.data().coins()).isBetween(1L, 80L);
        until(() -> session.data().coins() == 200);

        assertThat(done(game.players.key("buys").purchase("r", Player.coins(1000))))
                .isEqualTo(Grant.GRANTED);
        assertThat(stored("buys").coins()).isEqualTo(1200);
    }

    @Test
    void aFullMailboxOfOrdinaryMessagesIsAppliedBeforeTheGameGetsTheSession() {
        IntStream.range(0, 10_000)
                .mapToObj(it -> a.players.key("p").send(Player.coins(1)))
                .toList()
                .forEach(this::done);

        assertThat(open(a, "p").data().coins()).isEqualTo(10_000);
    }

    @Test
    void oldIdsAreForgottenFasterThanNewOnesCome() {
        Session<Player> bank = open(a, "bank");
        for (int month = 0; month < 2; month++) {
            IntStream.range(0, 5000)
                    .mapToObj(it -> bank.profile().send(Player.coins(1)))
                    .toList()
                    .forEach(this::done);
            pass(10_000);
            origin += Duration.ofDays(31).toMillis();
            pass(3000);
        }

        assertThat(bank.data().coins()).isEqualTo(10_000);
        assertThat(store.count(Range.under(MessageKeys.statuses(id("bank"), false))))
                .isEqualTo(5000);
    }

    @Test
    void anIdThatWasCancelledCannotBeSentAgain() {
        Profile<Player> profile = a.players.key("p");
        done(profile.send(Player.coins(5).withId("prize")));
        done(profile.cancel("prize"));

        assertThat(fails(profile.send(Player.coins(50).withId("prize")), Reason.REFUSED))
                .contains("was cancelled");
    }

    @Test
    void anEditWaitsForAServerThatKnowsItsFieldButAMistypedOneIsRejected() {
        Profiles<Old> old = a.engine.profiles("heroes", Old.class, new Old(0));
        Profiles<New> fresh = b.engine.profiles("heroes", New.class, new New(0, 0));
        Profiles<Json> untyped = b.engine.profiles("heroes", Json.class, Json.object());
        done(done(fresh.open("saved by new").opened()).release());
        List<Session<Old>> playing = Stream.of("saved by new", "only on old")
                .map(key -> done(old.open(key).opened()))
                .toList();

        done(untyped.key("saved by new").edit(Edit.add("/gems", 500)));
        done(fresh.key("only on old").edit(Edit.add("/gems", 500)));
        done(fresh.key("only on old").edit(Edit.add("/gmes", 1)));
        pass(1000);

        assertThat(a.events(Event.Kind.MESSAGE_STUCK)).hasSize(2);
        assertThat(a.events(Event.Kind.EDIT_REJECTED)).hasSize(1);
        assertThat(playing)
                .allMatch(session ->
                        done(fresh.open(session.key()).opened()).data().gems() == 500);
    }
}
