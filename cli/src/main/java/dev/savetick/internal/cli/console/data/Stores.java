package dev.savetick.internal.cli.console.data;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Ticket;
import dev.savetick.View;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.Admin;
import dev.savetick.admin.Index;
import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.admin.StoredName;
import dev.savetick.data.Json;
import dev.savetick.history.History;
import dev.savetick.internal.cli.console.web.Refused;
import dev.savetick.internal.cli.console.web.Request;
import dev.savetick.internal.cli.names.NearMatches;
import dev.savetick.internal.engine.Engine;
import dev.savetick.internal.engine.admin.AdminHandle;
import dev.savetick.shared.Documents;
import dev.savetick.shared.Leaderboard;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The engine's data, untyped, by the names that a request gives. Thread-safe. */
public final class Stores {
    /** The engine's own timeout ends a wait long before, except for an index that is being filled. */
    private static final Duration PATIENCE = Duration.ofDays(1);

    private final Engine engine;
    private final Place usual;
    private final Map<String, Profiles<Json>> profiles = new ConcurrentHashMap<>();

    public Stores(Engine engine, Place usual) {
        this.engine = engine;
        this.usual = usual;
    }

    public static <R> R await(Ticket<R> ticket) {
        return ticket.await(PATIENCE);
    }

    public Admin admin() {
        return engine.admin();
    }

    public Place place(Request request) {
        return request.has("store") ? new Place(request.text("store"), request.text("scope")) : usual;
    }

    public Subject subject(Request request) {
        return new Subject(place(request), request.required("key", "a key"), request.has("document"));
    }

    public List<Place> places(StoredName.Kind kind) {
        return await(admin().names()).stream()
                .filter(it -> it.kind() == kind)
                .map(it -> new Place(it.name(), it.scope()))
                .toList();
    }

    public Profiles<Json> profiles(Place place) {
        Profiles<Json> store = profiles.computeIfAbsent(place.store(), name -> engine.profiles(untyped(name)));
        return place.scope().isEmpty() ? store : store.scoped(place.scope());
    }

    public Profile<Json> profile(Subject subject) {
        if (subject.isDocument()) {
            throw new Refused(400, "That is for players, and this is a document.");
        }
        return profiles(subject.place()).key(subject.key());
    }

    public Documents<Json> documents(Place place) {
        Documents<Json> store = engine.shared().documents(untyped(place.store()));
        return place.scope().isEmpty() ? store : store.scoped(place.scope());
    }

    public Leaderboard board(Place place) {
        Leaderboard board = engine.shared().leaderboard(place.store());
        return place.scope().isEmpty() ? board : board.scoped(place.scope());
    }

    public Ticket<Optional<View<Json>>> view(Subject subject) {
        return subject.isDocument()
                ? documents(subject.place()).key(subject.key()).getFresh()
                : profile(subject).view();
    }

    public History<Json> history(Subject subject) {
        return subject.isDocument()
                ? documents(subject.place()).key(subject.key()).history()
                : profile(subject).history();
    }

    /** A profile's header, without its data. Empty if it was never saved. */
    public Optional<StoredKey> listed(Subject subject) {
        return await(admin().keys(profiles(subject.place()), profile(subject).key(), 1)).items().stream()
                .filter(it -> it.key().equals(subject.key()))
                .findFirst();
    }

    public ActionLog actions(Subject subject) {
        return ((AdminHandle) admin()).actions(subject.id());
    }

    public List<String> keysNear(Subject subject) {
        return new NearMatches(engine).keysNear(subject.id());
    }

    public List<Index> indexes(Place place) {
        return await(admin().indexes(profiles(place)));
    }

    /** With no locks, since finding those reads every header. */
    public List<Server> heartbeats() {
        return ((AdminHandle) admin())
                .heartbeats().stream().filter(it -> !it.isThisEngine()).toList();
    }

    private static ProfileType<Json> untyped(String store) {
        return ProfileType.builder(store, Json.class, Json.object())
                .acceptAnyMigrations()
                .build();
    }
}
