package dev.savetick.internal.engine.admin;

import dev.savetick.Profile;
import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.SavetickException;
import dev.savetick.Ticket;
import dev.savetick.admin.ActionLog;
import dev.savetick.admin.Admin;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.Index;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.admin.StoredName;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.engine.profile.ProfileHandle;
import dev.savetick.internal.engine.profile.ProfilesHandle;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.shared.Pages;
import dev.savetick.internal.jobs.feature.admin.KeyBatch;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedPage;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.JsonFormat;
import dev.savetick.internal.jobs.feature.admin.transfer.formats.Target;
import dev.savetick.internal.jobs.feature.admin.transfer.text.Decoding;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.feature.erasure.UserIndex;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.Moving;
import dev.savetick.internal.jobs.feature.everyone.Names;
import dev.savetick.internal.jobs.feature.index.Indexes;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.model.session.LockMode;
import dev.savetick.outcome.Reason;
import dev.savetick.shared.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Admin}.
 *
 * @param tickUntilDone for a simulator, whose one thread cannot wait: it runs the world until a ticket completes, or throws
 */
public record AdminHandle(Sessions sessions, @Nullable Consumer<Ticket<?>> tickUntilDone) implements Admin {
    private record UserLane(String userId) {}

    private record ListedIndex(String name, String path, boolean ignoresCase, boolean isComplete) implements Index {}

    private record ListedName(Kind kind, String name, String scope) implements StoredName {
        static StoredName of(Kind kind, Names.Named named) {
            return new ListedName(kind, named.name(), named.scope());
        }
    }

    public AdminHandle(Sessions sessions) {
        this(sessions, null);
    }

    public Admin waitingBy(Consumer<Ticket<?>> ticking) {
        return new AdminHandle(sessions, ticking);
    }

    @Override
    public Ticket<Page<StoredKey>> keys(Profiles<?> store, String prefix, int pageSize) {
        if (!prefix.isEmpty()) {
            Text.checkName("prefix", prefix, ProfileId.MAX_KEY_BYTES);
        }
        Range headers = Range.under(storeIn(ProfileId.Space.PROFILE, store.name())
                .text(store.scope())
                .textPrefix(prefix));
        return new Pages<StoredKey>(
                        sessions.operations(),
                        headers,
                        (transaction, scan) -> RowPage.read(transaction, scan, ListedKey::ifSaved))
                .read(Scan.first(Settings.within("page size", pageSize, 1, 1000), headers));
    }

    @Override
    public Ticket<Page<StoredKey>> keysInAllScopes(Profiles<?> store, String prefix, int pageSize) {
        Objects.requireNonNull(prefix, "prefix");
        Range headers = Range.under(storeIn(ProfileId.Space.PROFILE, store.name()));
        return new Pages<StoredKey>(
                        sessions.operations(),
                        headers,
                        (transaction, scan) -> RowPage.read(
                                transaction,
                                scan,
                                row -> ListedKey.ifSaved(row)
                                        .filter(it -> it.key().startsWith(prefix))))
                .read(Scan.first(Settings.within("page size", pageSize, 1, 1000), headers));
    }

    @Override
    public Ticket<List<StoredName>> names() {
        return sessions.operations()
                .read(
                        StoredName.class,
                        transaction -> Stream.of(
                                        Names.stores(transaction, ProfileId.Space.PROFILE).stream()
                                                .map(it -> ListedName.of(StoredName.Kind.PROFILES, it)),
                                        Names.stores(transaction, ProfileId.Space.DOCUMENT).stream()
                                                .map(it -> ListedName.of(StoredName.Kind.DOCUMENTS, it)),
                                        Names.boards(transaction).stream()
                                                .map(it -> ListedName.of(StoredName.Kind.LEADERBOARD, it)))
                                .flatMap(kind -> kind)
                                .toList());
    }

    @Override
    public Ticket<Void> addIndex(Profiles<?> store, String name, String path, boolean ignoreCase) {
        Text.checkName("index name", name, ProfileId.MAX_NAME_BYTES);
        Codec.steps(Text.checkName("path", path, ProfileId.MAX_KEY_BYTES));
        return IndexErrand.start(sessions.operations(), store.name(), name, path, ignoreCase);
    }

    @Override
    public Ticket<List<Index>> indexes(Profiles<?> store) {
        String name = store.name();
        return sessions.operations()
                .read(
                        Indexes.key(name),
                        transaction -> Indexes.get(transaction, name).all().stream()
                                .<Index>map(
                                        it -> new ListedIndex(it.name(), it.path(), it.ignoresCase(), it.isComplete()))
                                .toList());
    }

    @Override
    public Ticket<Boolean> removeIndex(Profiles<?> store, String name) {
        return IndexRemoval.start(
                sessions.operations(), store.name(), Text.checkName("index name", name, ProfileId.MAX_NAME_BYTES));
    }

    @Override
    public Ticket<Page<StoredKey>> find(Profiles<?> store, Lookup lookup, int pageSize) {
        Crowd crowd = new Crowd(ProfileId.Space.PROFILE, store.name(), store.scope(), ((AskedLookup) lookup).query());
        int size = Settings.within("page size", pageSize, 1, 1000);
        return new Pages<StoredKey>(
                        sessions.operations(),
                        crowd,
                        (transaction, scan) -> crowd.page(transaction, scan).map(ListedKey::of))
                .first(transaction -> crowd.firstPage(transaction, size).map(ListedKey::of));
    }

    @Override
    public Everyone everyone(Profiles<?> store) {
        return new EveryoneHandle(this::calls, (ProfilesHandle<?>) Objects.requireNonNull(store, "store"));
    }

    @Override
    public <T> Ticket<Void> move(Profile<T> from, Profile<T> to) {
        return move((ProfileHandle<T>) from, ((ProfileHandle<T>) to).id(), null);
    }

    @Override
    public <T> Ticket<Void> move(Profile<T> from, Profile<T> to, BinaryOperator<T> merge) {
        return move((ProfileHandle<T>) from, ((ProfileHandle<T>) to).id(), Objects.requireNonNull(merge, "merge"));
    }

    @Override
    public Ticket<Boolean> endSession(Profile<?> profile, boolean force) {
        ProfileId id = ((ProfileHandle<?>) profile).id();
        return EvictingErrand.start(
                sessions,
                id,
                force ? LockMode.STEAL : LockMode.HAND_OVER,
                transaction -> HeaderRows.get(transaction, id).holder() == null ? List.of() : List.of(id),
                evictions -> evictions > 0);
    }

    @Override
    public ActionLog actions() {
        return new ActionLogHandle(sessions.operations(), null);
    }

    @Override
    public ActionLog actions(Profile<?> profile) {
        return actions(((ProfileHandle<?>) profile).id());
    }

    /** For the command, which also changes documents. */
    public ActionLog actions(ProfileId id) {
        return new ActionLogHandle(sessions.operations(), id);
    }

    @Override
    public Ticket<List<StoredKey>> findUser(String userId) {
        return forUser(userId, transaction -> UserIndex.find(transaction, userId));
    }

    @Override
    public Ticket<List<StoredKey>> eraseUser(String userId) {
        return forUser(userId, transaction -> UserIndex.erase(transaction, userId));
    }

    @Override
    public List<Server> servers() {
        return ServerListing.take(calls());
    }

    /** Blocks. As {@link #servers}, but with no locks, so that its cost does not follow the number of profiles. */
    public List<Server> heartbeats() {
        return ServerListing.withoutLocks(calls());
    }

    @Override
    public Report verify(ProgressListener listener) {
        return Verifier.run(calls(), new ReportBuilder(listener));
    }

    @Override
    public Report tryType(ProfileType<?> type, ProgressListener listener) {
        Range headers = Range.under(storeIn(ProfileId.Space.PROFILE, type.name()));
        return new TypeTrial(((ProfileDefinition<?>) type).storedType(), new ReportBuilder(listener))
                .run(calls(), headers);
    }

    @Override
    public Report export(Path file, ProgressListener listener) throws IOException {
        return Exporter.run(
                calls(), new ReportBuilder(listener), file, List.of(KeyBatch.EVERYTHING), SharedPage.EVERYTHING);
    }

    @Override
    public Report exportStore(String store, Path file, ProgressListener listener) throws IOException {
        Text.checkName("store name", store, ProfileId.MAX_NAME_BYTES);
        List<Range> headers = Stream.of(ProfileId.Space.values())
                .map(space -> Range.under(storeIn(space, store)))
                .toList();
        return Exporter.run(calls(), new ReportBuilder(listener), file, headers, List.of());
    }

    @Override
    public Report exportKey(Profile<?> profile, Path file, ProgressListener listener) throws IOException {
        return export(List.of(((ProfileHandle<?>) profile).id()), file, listener);
    }

    @Override
    public Report exportUser(String userId, Path file, ProgressListener listener) throws IOException {
        Labels.checkUserId(userId);
        return export(
                calls().run(transaction -> UserIndex.find(transaction, userId)).stream()
                        .map(StoredRows::idOf)
                        .toList(),
                file,
                listener);
    }

    @Override
    public void backup(Path file) throws IOException {
        Backup.run(calls(), file);
    }

    @Override
    public Report importFrom(Path source, ImportOptions options, ProgressListener listener) throws IOException {
        ImportSettings choices = (ImportSettings) options;
        JsonFormat format = new JsonFormat(choices.target(Target.Shape.UNKNOWN));
        return importFrom(new FileSource(source, format, Decoding.UNICODE), choices, listener);
    }

    /** For the command, which knows more sources. */
    public Report importFrom(ImportSource source, ImportSettings choices, ProgressListener listener)
            throws IOException {
        ReportBuilder report = new ReportBuilder(listener);
        return new Importer(report, choices, new ImportWriter(calls(), report, choices.overwrites())).run(source);
    }

    private <T> Ticket<Void> move(ProfileHandle<T> from, ProfileId to, @Nullable BinaryOperator<T> merge) {
        if (from.id().equals(to) || !from.id().store().equals(to.store())) {
            throw new IllegalArgumentException(
                    "A key moves to another key of the same store, and " + to + " is not one.");
        }
        return EvictingErrand.<Void>start(
                sessions,
                from.id(),
                LockMode.HAND_OVER,
                new Moving<>(from.id(), to, from.store().storedType(), merge)::run,
                evictions -> null);
    }

    private Report export(List<ProfileId> ids, Path file, ProgressListener listener) throws IOException {
        ReportBuilder report = new ReportBuilder(listener);
        Objects.requireNonNull(file, "file");
        if (!calls().run(transaction -> ids.stream().anyMatch(id -> Erasure.hasRows(transaction, id)))) {
            throw new SavetickException(Reason.NOT_FOUND, "Nothing is stored there, so no file was written.");
        }
        List<Range> scores = calls().run(transaction -> ids.stream()
                .filter(id -> id.space() == ProfileId.Space.PROFILE)
                .flatMap(id -> Stream.concat(
                        Names.boardsIn(transaction, id.scope()).stream()
                                .filter(board -> !Mirror.isOfAnotherStore(transaction, board.name(), id))
                                .map(board -> board.entry(id.key())),
                        Stream.of(Mirror.links(id))))
                .distinct()
                .map(Range::under)
                .toList());
        return Exporter.run(
                calls(),
                report,
                file,
                ids.stream().map(id -> Range.under(Keys.header(id))).toList(),
                scores);
    }

    private BlockingCalls calls() {
        return new BlockingCalls(sessions, tickUntilDone);
    }

    private Ticket<List<StoredKey>> forUser(String userId, Operation<List<Row>> headers) {
        return sessions.operations()
                .submit(
                        new UserLane(Labels.checkUserId(userId)),
                        transaction -> headers.run(transaction).stream()
                                .map(ListedKey::of)
                                .toList());
    }

    private static RowKey storeIn(ProfileId.Space space, String store) {
        return Keys.space(RowKey.in(Table.HEADERS), space).text(store);
    }
}
