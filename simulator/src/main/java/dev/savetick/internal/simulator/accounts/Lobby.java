package dev.savetick.internal.simulator.accounts;

import dev.savetick.Session;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.simulator.world.Invariant;
import dev.savetick.internal.simulator.world.Move;
import dev.savetick.internal.simulator.world.Server;
import dev.savetick.internal.simulator.world.World;
import dev.savetick.outcome.Reason;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Players come, change their accounts and metadata, and go. */
final class Lobby {
    private static final List<String> TAGS = List.of("rank", "region");

    private final AccountModel model;
    private final World world;
    private final Damage damage;
    private final Set<Session<?>> toldOfDamage = new HashSet<>();

    Lobby(AccountModel model, Damage damage) {
        this.model = model;
        this.damage = damage;
        world = model.world;
    }

    void heardOfDamage(Session<?> session) {
        toldOfDamage.add(session);
    }

    void enter(Move move) {
        model.onServer(move, server -> open(server, model.profileOf(move), visit -> {}));
    }

    /** Every move that needs a session: on any server that has the account open, and otherwise after an open. */
    void onVisit(Move move, Consumer<Visit> action) {
        Key key = model.profileOf(move);
        Optional<Visit> playing = key.visits.stream().filter(Visit::isPlaying).findFirst();
        if (playing.isPresent()) {
            world.onGameThread(() -> action.accept(playing.get()));
        } else if (key.visits.stream()
                .noneMatch(it -> it.server.isAlive() && it.session.opened().isPending())) {
            model.onServer(move, server -> open(server, key, action));
        }
    }

    void earn(Visit visit, long points) {
        visit.session.update(value -> visit.change(value, model.freshMark(), points));
    }

    void pack(Visit visit, int amount) {
        visit.session.update(value -> visit.change(value, model.freshMark(), amount)
                .carrying(amount % 3 == 0 ? Account.LIGHT : Account.HEAVY + amount % 2));
    }

    void label(Visit visit, int amount) {
        String tag = TAGS.get(amount % 2);
        String user = AccountModel.USERS.get(amount % 2);
        switch (amount / 2 % 6) {
            case 0 -> {
                visit.session.removeTag(tag);
                visit.states.add(visit.state().tagged(tag, null));
            }
            case 1 -> {
                visit.session.removeUserId(user);
                visit.states.add(visit.state().withUser(user, false));
            }
            case 2, 3 -> {
                visit.session.setTag(tag, "t" + amount);
                visit.states.add(visit.state().tagged(tag, "t" + amount));
            }
            default -> {
                visit.session.addUserId(user);
                visit.states.add(visit.state().withUser(user, true));
            }
        }
        int last = visit.states.size() - 1;
        if (visit.states.get(last).equals(visit.states.get(last - 1))) {
            visit.states.remove(last);
        }
        world.require(
                visit.state().equals(State.of(visit.session.data(), visit.session.metadata())),
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                () -> visit + " does not show " + visit.state() + ".");
    }

    void hook(Visit visit, int amount) {
        if (amount % 3 == 0) {
            visit.hooks.beforeRelease(value -> visit.change(value, model.freshMark(), amount));
        } else {
            visit.hooks.useResources(amount);
        }
    }

    void save(Visit visit) {
        BooleanSupplier stored = visit.isStoredFromNow();
        model.watch(visit.server, visit.key, "The save", visit.session.save(), done -> told(visit, done, stored));
    }

    void pin(Visit visit) {
        String label = "pin " + model.freshMark();
        long mark = visit.state().mark();
        visit.pinnedMarks.put(label, mark);
        model.read(
                visit.server,
                visit.key,
                "The pin",
                visit.session.pin(label),
                Invariant.HISTORY_FOLLOWS_ITS_POLICY,
                (none, stored) -> stored.kept().values().stream()
                        .anyMatch(it -> it.label().equals(Optional.of(label))
                                && stored.valueOf(it.number()).mark() == mark));
    }

    void saveAll(Server server) {
        Map<Visit, BooleanSupplier> open = new LinkedHashMap<>();
        for (Key key : model.profiles) {
            List<Session<Account>> listed = model.store(server, key).sessions();
            for (Visit visit : key.visits) {
                boolean playing = visit.server == server && visit.isPlaying();
                if (playing) {
                    open.put(visit, visit.isStoredFromNow());
                }
                world.require(
                        playing == listed.contains(visit.session)
                                && playing
                                        == model.profile(server, key).session().equals(Optional.of(visit.session)),
                        Invariant.HOOKS_RUN_AS_DOCUMENTED,
                        () -> server.machine().name() + " is wrong about whether it has " + visit + ".");
            }
        }
        server.watch(
                "saveAll",
                server.engine().saveAll(),
                done -> open.forEach((visit, stored) -> told(visit, done, stored)));
    }

    void leave(Move move) {
        for (Visit visit : model.profileOf(move).visits) {
            if (visit.isPlaying()) {
                world.onGameThread(move.amount() < 90 ? visit.session::release : visit.session::releaseWithoutSaving);
            }
        }
    }

    void leaveAll() {
        model.profiles.forEach(
                key -> key.visits.stream().filter(it -> it.server.isAlive()).forEach(it -> it.session.release()));
    }

    void view(Server server, Key key) {
        Ticket<Optional<View<Account>>> ticket = key.isDocument()
                ? model.document(server).get()
                : model.profile(server, key).view();
        damage.requireRefusal(server, key, ticket, damage.blocksReading(key, false));
        model.read(
                server,
                key,
                "A view",
                ticket,
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                (view, stored) -> view.map(it -> it.data().equals(stored.value()) && stored.shows(it.metadata()))
                        .orElse(!stored.exists() || stored.value().equals(Account.REMOVED)));
        if (!key.isDocument()) {
            model.read(
                    server,
                    key,
                    "The score",
                    model.board(server, key).get(key.id.key()),
                    Invariant.METADATA_FOLLOWS_THE_SAVE,
                    (score, stored) -> score.equals(stored.score()));
        }
    }

    void open(Server server, Key key, Consumer<Visit> then) {
        Session<Account> session = model.profile(server, key).open();
        Visit visit = new Visit(world, key, server, session);
        key.visits.add(visit);
        damage.requireRefusal(server, key, session.opened(), damage.blocksReading(key, model.policy.fallsBack()));
        model.watch(server, key, "The open", session.opened(), opened -> {
            if (opened.status() == Ticket.Status.DONE) {
                loaded(visit);
                if (visit.isPlaying()) {
                    then.accept(visit);
                }
            }
        });
    }

    private void loaded(Visit visit) {
        Key key = visit.key;
        State state = State.of(visit.session.data(), visit.session.metadata());
        visit.states.add(state);
        visit.erasuresAtLoad = key.erasures;
        world.require(
                visit.since.saw(it -> Loads.possible(model.policy, key, it).anyMatch(state::equals)),
                key.wasDamaged() ? Invariant.UNREADABLE_IS_KEPT : Invariant.HOOKS_RUN_AS_DOCUMENTED,
                () -> visit + " was loaded as " + state + ", but the store held " + visit.since + ".");
        world.require(
                key.wasDamaged()
                        || visit.since.saw(it -> !it.exists()
                                || it.score().equals(OptionalLong.of(it.value().points()))),
                Invariant.METADATA_FOLLOWS_THE_SAVE,
                () -> visit + " was loaded, and its score was not corrected.");
        if (!visit.since.saw(it -> !it.exists() || it.state().equals(state))) {
            visit.skippedVersion = visit.session.metadata().version();
        }
        visit.hooks.listen();
        visit.session.onEnd(reason -> model.watch(
                visit.server, key, "The release", visit.session.release(), done -> released(visit, reason, done)));
    }

    private void released(Visit visit, Reason reason, Ticket<Void> ticket) {
        visit.hooks.requireAllRan();
        if (reason != Reason.DISCARDED && ticket.status() == Ticket.Status.DONE) {
            told(visit, ticket, visit.isStoredFromNow());
            requireFallBackTold(visit);
            Session<Account> session = visit.session;
            world.require(
                    !session.hasUnsavedChanges()
                            && session.lastSaved().orElse(Account.NEW).equals(session.data()),
                    Invariant.ACKNOWLEDGED_IS_KEPT,
                    () -> visit + " was released, and says that it last saved " + session.lastSaved() + ".");
        }
    }

    private void requireFallBackTold(Visit visit) {
        long skipped = visit.skippedVersion;
        Key key = visit.key;
        world.require(
                skipped == 0
                        || (toldOfDamage.contains(visit.session)
                                && (visit.since.sawErasure()
                                        || key.removals.contains(skipped)
                                        || world.database().inspect().get(Keys.pinnedVersion(key.id, skipped))
                                                != null)),
                Invariant.DAMAGE_IS_REPORTED,
                () -> visit + " fell back from version " + skipped + " without an event, or without pinning it.");
    }

    private void told(Visit visit, Ticket<Void> ticket, BooleanSupplier stored) {
        world.require(
                ticket.status() != Ticket.Status.DONE || stored.getAsBoolean(),
                Invariant.ACKNOWLEDGED_IS_KEPT,
                () -> visit + " was reported as saved with " + visit.states + ", but the store held " + visit.since
                        + ".");
    }
}
