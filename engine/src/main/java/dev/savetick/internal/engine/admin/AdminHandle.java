package dev.savetick.internal.engine.admin;

import dev.savetick.ProfileType;
import dev.savetick.Profiles;
import dev.savetick.Ticket;
import dev.savetick.admin.Admin;
import dev.savetick.admin.ImportOptions;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.admin.Server;
import dev.savetick.admin.StoredKey;
import dev.savetick.internal.engine.profile.ProfileDefinition;
import dev.savetick.internal.engine.session.Sessions;
import dev.savetick.internal.engine.settings.Settings;
import dev.savetick.internal.engine.shared.Pages;
import dev.savetick.internal.jobs.feature.admin.KeyBatch;
import dev.savetick.internal.jobs.feature.admin.transfer.SharedPage;
import dev.savetick.internal.jobs.feature.erasure.UserIndex;
import dev.savetick.internal.jobs.feature.shared.RowPage;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Operation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Scan;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.shared.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
    public void backup(Path file) throws IOException {
        Backup.run(calls(), file);
    }

    @Override
    public Report importFrom(Path source, ImportOptions options, ProgressListener listener) throws IOException {
        return new Importer(calls(), new ReportBuilder(listener), (ImportSettings) options).run(source);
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
