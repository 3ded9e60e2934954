package dev.savetick.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.savetick.Event;
import dev.savetick.Message;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.data.Edit;
import dev.savetick.data.Json;
import dev.savetick.data.Serializer;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MutableProfilesTest extends Scenario {
    static class Hero {
        long coins = 100;
        List<Wallet> wallets = new ArrayList<>();
        List<String> items = new ArrayList<>();
    }

    private static ProfileType.Builder<Hero> type() {
        return ProfileType.builder("heroes", Hero.class, new Hero())
                .plainClasses()
                .onMessage("item", String.class, (hero, item) -> {
                    hero.items.add(item);
                    return hero;
                })
                .check(hero -> {
                    if (hero.coins < 0) {
                        throw new IllegalStateException("overdrawn");
                    }
                });
    }

    private Session<Hero> join(String key) {
        return done(a.engine.profiles(type().build()).open(key).opened());
    }

    private Hero saved(String key) {
        return done(b.engine.profiles(type().build()).key(key).view())
                .orElseThrow()
                .data();
    }

    @Test
    void anUpdateChangesItsOwnCopyAndOneThatThrowsChangesNothing() {
        Session<Hero> ann = join("ann");
        ann.update(hero -> {
            hero.coins += 100;
            return hero;
        });
        assertThatThrownBy(() -> ann.update(hero -> {
                    hero.items.add("half");
                    throw new IllegalStateException("bug");
                }))
                .hasMessage("bug");
        done(ann.save());

        assertThat(saved("ann")).extracting("coins", "items").containsExactly(200L, List.of());
        assertThat(join("bob").data().coins).isEqualTo(100);
    }

    @Test
    void aChangeToDataIsSavedByTheAutosaveASaveAReleaseAndAClose() {
        Session<Hero> ann = join("ann");
        Hero kept = ann.data();
        kept.coins = 1;
        assertThat(ann.hasUnsavedChanges()).isTrue();
        pass(5000);
        assertThat(saved("ann").coins).isEqualTo(1);

        kept.items.add("map");
        done(ann.save());
        assertThat(saved("ann").items).containsExactly("map");

        kept.coins = 2;
        done(ann.release());
        assertThat(saved("ann").coins).isEqualTo(2);

        join("ann").data().coins = 3;
        a.engine.close();
        assertThat(saved("ann").coins).isEqualTo(3);
        assertThat(a.events(Event.Kind.SAVE_FAILED)).isEmpty();
    }

    @Test
    void itComesBeforeAnUpdateAMessageAGiftATradeAndAHandOver() {
        Session<Hero> ann = join("ann");
        Session<Hero> bob = join("bob");
        ann.data().items.add("1");
        ann.update(hero -> hero).items.add("2");
        done(ann.profile().send(Message.of("item", "3")));
        until(() -> ann.data().items.size() == 3);
        ann.data().items.add("4");
        done(ann.gift(bob.profile(), Message.of("item", "gift"), hero -> hero));
        ann.data().items.add("5");
        done(a.engine.trade(List.of(ann, bob), trade -> trade.data(ann).items.add("6")));
        ann.data().items.add("7");

        assertThat(done(b.engine.profiles(type().build()).open("ann").opened()).data().items)
                .containsExactly("1", "2", "3", "4", "5", "6", "7");
        assertThat(a.events(Event.Kind.SAVE_FAILED)).isEmpty();
    }

    @Test
    void aChangeToAnOutdatedCopyIsReportedHoweverOldItIs() {
        Session<Hero> ann = join("ann");
        List<String> fromTheJoin = ann.data().items;
        ann.update(hero -> hero);
        Hero later = ann.data();
        ann.update(hero -> hero);
        List<String> onlyAPart = ann.data().items;
        for (int frame = 0; frame < 600; frame++) {
            ann.update(hero -> {
                hero.coins++;
                return hero;
            });
            pass(50);
        }
        later.coins = 0;
        assertThat(fails(ann.save(), Reason.UNSAVABLE)).contains("data()", "update()");
        pass(50);
        fromTheJoin.add("lost");
        pass(5000);
        System.gc();
        onlyAPart.add("lost");
        pass(5000);

        assertThat(a.events(Event.Kind.SAVE_FAILED)).hasSize(3);
        assertThat(saved("ann")).extracting("coins", "items").containsExactly(700L, List.of());
    }

    @Test
    void aChangeThatTheCheckRefusesIsUndoneAndOneAfterTheEndIsLogged() {
        Session<Hero> ann = join("ann");
        ann.data().coins = -5;
        assertThat(fails(ann.save(), Reason.UNSAVABLE)).contains("overdrawn");
        assertThat(ann.data().coins).isEqualTo(100);

        Ticket<Void> released = ann.release();
        ann.data().coins = 1;
        done(released);
        assertThat(a.log).anyMatch(it -> it.contains("because the session has ended"));
    }

    @Test
    void listenersAndLastSavedGetCopies() {
        Session<Hero> ann = join("ann");
        ann.onChange((before, after) -> after.coins = -1);
        ann.update(hero -> hero);
        done(ann.save());
        ann.lastSaved().orElseThrow().coins = -1;
        assertThat(ann.update(hero -> hero).coins).isEqualTo(100);
    }

    static final class Wallet {
        long coins;
    }

    record Account(Wallet wallet) {}

    @Test
    void aSerialiserOverAMutableClassIsSafeToo() {
        Profiles<Account> accounts =
                a.engine.profiles(ProfileType.builder("accounts", Account.class, new Account(new Wallet()))
                        .serializer(Wallet.class, Serializer.of(wallet -> Json.of(wallet.coins), json -> {
                            Wallet read = new Wallet();
                            read.coins = json.asLong();
                            return read;
                        }))
                        .build());
        Session<Account> ann = done(accounts.open("ann").opened());
        ann.update(account -> {
            account.wallet.coins += 5;
            return account;
        });
        ann.data().wallet.coins += 2;
        done(ann.save());

        assertThat(done(accounts.key("ann").view()).orElseThrow().data().wallet.coins)
                .isEqualTo(7);
        assertThat(done(accounts.open("bob").opened()).data().wallet.coins).isZero();
    }

    @Test
    void anEditAppliesAtOnceOrIsRefusedAtTheCall() {
        Session<Hero> ann = join("ann");
        assertThat(ann.edit(Edit.set("/items/-", Json.of("map"))).items).containsExactly("map");
        assertThatThrownBy(() -> ann.edit(Edit.add("/coinz", 1)))
                .isInstanceOf(SavetickException.class)
                .hasMessageContainingAll("/coinz", "no such field");
        assertThatThrownBy(() -> ann.edit(Edit.add("/coins", -101))).hasMessageContaining("overdrawn");
        assertThat(ann.data().coins).isEqualTo(100);
    }

    @Test
    void anElementThatWasPickedFromDataCanBeTradedAndThatCopyCanBeReturned() {
        Session<Hero> ann = join("ann");
        Session<Hero> bob = join("bob");
        Hero kept = ann.data();
        ann.update(any -> {
            kept.wallets.add(new Wallet());
            return kept;
        });
        Wallet picked = ann.data().wallets.get(0);
        done(a.engine.trade(List.of(ann, bob), trade -> {
            trade.data(ann).wallets.remove(picked);
            trade.data(bob).wallets.add(picked);
        }));
        done(ann.save());

        assertThat(List.of(saved("ann").wallets.size(), saved("bob").wallets.size()))
                .containsExactly(0, 1);
    }

    record Vault(List<Wallet> wallets) {}

    @Test
    void anObjectWithASerialiserIsFoundAgainByTheNextFunction() {
        Profiles<Vault> vaults =
                a.engine.profiles(ProfileType.builder("vaults", Vault.class, new Vault(List.of(new Wallet())))
                        .serializer(Wallet.class, Serializer.of(wallet -> Json.of(wallet.coins), json -> new Wallet()))
                        .build());
        Session<Vault> ann = done(vaults.open("ann").opened());
        Wallet picked = ann.data().wallets.get(0);
        assertThat(ann.update(vault -> new Vault(vault.wallets.stream()
                                .filter(it -> !it.equals(picked))
                                .toList()))
                        .wallets)
                .isEmpty();
    }
}
