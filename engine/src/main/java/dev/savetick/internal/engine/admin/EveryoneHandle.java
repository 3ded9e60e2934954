package dev.savetick.internal.engine.admin;

import dev.savetick.Message;
import dev.savetick.SavetickException;
import dev.savetick.admin.Everyone;
import dev.savetick.admin.Lookup;
import dev.savetick.admin.ProgressListener;
import dev.savetick.admin.Report;
import dev.savetick.internal.engine.message.OutgoingMessage;
import dev.savetick.internal.engine.profile.ProfilesHandle;
import dev.savetick.internal.jobs.feature.everyone.BoardPass;
import dev.savetick.internal.jobs.feature.everyone.Crowd;
import dev.savetick.internal.jobs.feature.everyone.Migrating;
import dev.savetick.internal.jobs.feature.everyone.Names;
import dev.savetick.internal.jobs.feature.everyone.PointerSurvey;
import dev.savetick.internal.jobs.feature.everyone.Purging;
import dev.savetick.internal.jobs.feature.everyone.Query;
import dev.savetick.internal.jobs.feature.everyone.Resetting;
import dev.savetick.internal.jobs.feature.everyone.Rewinding;
import dev.savetick.internal.jobs.feature.everyone.RunRecord;
import dev.savetick.internal.jobs.feature.everyone.Sending;
import dev.savetick.internal.jobs.feature.everyone.Task;
import dev.savetick.internal.jobs.feature.message.EncodedMessage;
import dev.savetick.internal.jobs.feature.message.Messages;
import dev.savetick.internal.jobs.feature.profile.Retention;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.FragmentId;
import dev.savetick.internal.jobs.format.codec.Codec;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Everyone}.
 *
 * @param boards those to roll back
 * @param archives those to archive, with their new names
 */
record EveryoneHandle(
        Supplier<BlockingCalls> calls,
        ProfilesHandle<?> store,
        @Nullable Query query,
        boolean isDryRun,
        io.vavr.collection.TreeSet<String> documents,
        io.vavr.collection.TreeSet<String> boards,
        io.vavr.collection.TreeMap<String, String> archives)
        implements Everyone {
    private static final int MAX_ID_BYTES = 100;
    private static final int DESCRIBED_CHARS = 200;
    private static final Duration CLOCKS_DIFFER_BY = Duration.ofSeconds(30);
    private static final String UNDO = "undo of ";

    private record Listed(String id, String description, Instant startedAt, boolean isFinished)
            implements Everyone.Run {}

    EveryoneHandle(Supplier<BlockingCalls> calls, ProfilesHandle<?> store) {
        this(
                calls,
                store,
                null,
                false,
                io.vavr.collection.TreeSet.empty(),
                io.vavr.collection.TreeSet.empty(),
                io.vavr.collection.TreeMap.empty());
    }

    @Override
    public Everyone where(Lookup lookup) {
        return new EveryoneHandle(calls, store, ((AskedLookup) lookup).query(), isDryRun, documents, boards, archives);
    }

    @Override
    public Everyone dryRun() {
        return new EveryoneHandle(calls, store, query, true, documents, boards, archives);
    }

    @Override
    public Everyone withDocuments(String name) {
        return new EveryoneHandle(
                calls, store, query, isDryRun, documents.add(checked("store name", name)), boards, archives);
    }

    @Override
    public Everyone withBoard(String board) {
        return new EveryoneHandle(
                calls, store, query, isDryRun, documents, boards.add(checked("board name", board)), archives);
    }

    @Override
    public Everyone archiving(String board, String archiveName) {
        if (checked("board name", board).equals(checked("archive name", archiveName))
                || archives.containsKey(archiveName)
                || archives.containsValue(board)
                || archives.containsValue(archiveName)) {
            throw new IllegalArgumentException("The archive of " + Text.quote(board) + " needs a name of its own.");
        }
        return new EveryoneHandle(calls, store, query, isDryRun, documents, boards, archives.put(board, archiveName));
    }

    @Override
    public Report send(String id, Message message, ProgressListener listener) {
        requireOnly(false, false);
        EncodedMessage encoded = encoded((OutgoingMessage) message.withId(checkedId(id)));
        return work(
                plan(
                        id,
                        (encoded.type().equals(EncodedMessage.EDIT_TYPE)
                                        ? "edit "
                                        : "send " + Text.quote(encoded.type()) + " ")
                                + abridged(encoded.payload()),
                        false,
                        List.of(),
                        Map.of()),
                listener,
                (walker, run) -> {},
                (walker, run) -> {
                    if (walker.run(Transaction::nowMillis) - run.startedAtMillis()
                            > Messages.REMEMBER_MILLIS - Retention.DAY_MILLIS) {
                        throw new SavetickException(
                                Reason.REFUSED, Text.quote(id) + " began too long ago to tell who has had it.");
                    }
                    walker.walk(profiles(), new Sending(run, encoded, store.mailboxLimit()));
                });
    }

    @Override
    public Report restore(String id, Instant time, ProgressListener listener) {
        requireOnly(true, false);
        checkedId(id);
        requirePast(time);
        return rewind(
                plan(
                        id,
                        "restore to " + time + named(" with the documents ", documents)
                                + named(" with the boards ", boards),
                        true,
                        documents.toJavaList(),
                        copiesOf(boards, id)),
                time.toEpochMilli(),
                null,
                listener);
    }

    @Override
    public Report reset(String id, List<String> pointers, ProgressListener listener) {
        requireOnly(false, true);
        List<String> paths =
                pointers.stream().filter(it -> !Codec.steps(it).isEmpty()).toList();
        if (paths.size() < pointers.size()
                || paths.stream().anyMatch(it -> Codec.steps(it).contains("*"))) {
            throw new IllegalArgumentException(
                    "Each pointer must name one part, such as /coins. To reset everything, give none.");
        }
        String what = "reset " + (paths.isEmpty() ? "everything" : abridged(String.join(" ", paths)))
                + named(" archiving ", archives.map(it -> it._1() + " as " + it._2()));
        checkedId(id);
        PointerSurvey survey = new PointerSurvey(store.storedType(), paths);
        if (!paths.isEmpty()
                && survey.isNeeded()
                && calls.get()
                        .run(transaction -> RunRecord.find(transaction, store.name(), store.scope(), id))
                        .isEmpty()) {
            new Walker(
                            calls.get(),
                            new ReportBuilder((keys, fraction) -> listener.progress(0, 0)),
                            store.storedType(),
                            true)
                    .walk(profiles(), survey);
            survey.problem().ifPresent(it -> {
                throw new SavetickException(it.reason(), it.message());
            });
        }
        return work(
                plan(id, what, true, List.of(), archives.toJavaMap()),
                listener,
                (walker, run) -> run.boards()
                        .forEach((name, copy) -> walker.walk(
                                board(name),
                                (transaction, from) ->
                                        BoardPass.archive(transaction, store.name(), board(name), board(copy), from))),
                (walker, run) -> walker.walk(profiles(), new Resetting(run, store.storedType(), paths)));
    }

    @Override
    public Report undo(String id, ProgressListener listener) {
        requireOnly(false, false);
        Text.checkName("id", id, 2 * MAX_ID_BYTES);
        if (query != null) {
            throw new IllegalArgumentException("An undo finds its keys by itself, so it takes no lookup.");
        }
        RunRecord undone = calls.get()
                .run(transaction -> RunRecord.find(transaction, store.name(), store.scope(), id))
                .filter(RunRecord::canBeUndone)
                .orElseThrow(() -> new SavetickException(
                        Reason.NOT_FOUND,
                        "No restore or reset of this store and scope has the id " + Text.quote(id) + "."));
        RunRecord planned = new RunRecord(
                UNDO + id,
                UNDO + Text.quote(id),
                0,
                true,
                undone.ofAll(),
                undone.documents(),
                copiesOf(undone.boards().keySet(), UNDO + id),
                0,
                0);
        return rewind(planned, undone.startedAtMillis() - 1, undone, listener);
    }

    @Override
    public Report erase(Instant notSeenSince, ProgressListener listener) {
        requirePast(notSeenSince);
        return once(new Purging(notSeenSince.toEpochMilli()), listener);
    }

    @Override
    public Report migrate(ProgressListener listener) {
        return once(new Migrating(store.storedType()), listener);
    }

    @Override
    public List<Everyone.Run> runs() {
        return calls.get().run(transaction -> RunRecord.all(transaction, store.name(), store.scope())).stream()
                .<Everyone.Run>map(it -> new Listed(
                        it.id(),
                        Text.printable(it.what()),
                        Instant.ofEpochMilli(it.startedAtMillis()),
                        it.stage() == RunRecord.FINISHED))
                .toList();
    }

    /** Boards come first, so that a mirror has the last word. */
    private Report rewind(RunRecord planned, long atMillis, @Nullable RunRecord undone, ProgressListener listener) {
        return work(
                planned,
                listener,
                (walker, run) -> run.boards().forEach((name, copy) -> {
                    walker.walk(
                            board(name),
                            (transaction, from) -> BoardPass.rewind(
                                    transaction, store.name(), board(name), board(copy), from, atMillis));
                    String kept = undone == null ? null : undone.boards().get(name);
                    if (kept != null) {
                        walker.walk(
                                board(kept),
                                (transaction, from) ->
                                        BoardPass.putBack(transaction, store.name(), board(kept), board(name), from));
                    }
                }),
                (walker, run) -> {
                    walker.walk(profiles(), new Rewinding(run, atMillis, undone, store.storedType()));
                    run.documents()
                            .forEach(name -> walker.walk(
                                    new Crowd(ProfileId.Space.DOCUMENT, name, store.scope(), null),
                                    new Rewinding(run, atMillis, undone, null)));
                });
    }

    private Report work(
            RunRecord planned,
            ProgressListener listener,
            BiConsumer<Walker, RunRecord> onBoards,
            BiConsumer<Walker, RunRecord> onKeys) {
        ReportBuilder report = new ReportBuilder(listener);
        Walker walker = new Walker(calls.get(), report, store.storedType(), isDryRun);
        RunRecord run = walker.run(transaction -> {
            // A mistyped name must not use up the id.
            profiles().start(transaction);
            if (RunRecord.find(transaction, store.name(), store.scope(), planned.id())
                    .isEmpty()) {
                documents.forEach(name -> Names.requireDocuments(transaction, name, store.scope()));
                boards.addAll(archives.keySet()).forEach(name -> Names.requireBoard(transaction, board(name)));
            }
            return planned.begin(transaction, store.name(), store.scope());
        });
        if (run.stage() == RunRecord.FINISHED) {
            report.countSkipped(run.keys());
            report.warn(
                    Text.quote(run.id()),
                    "This was done before, at " + Instant.ofEpochMilli(run.startedAtMillis())
                            + ", and is not done again.");
            return report.finish();
        }
        if (run.stage() < RunRecord.BOARDS_DONE && !run.boards().isEmpty()) {
            onBoards.accept(walker, run);
            walker.run(transaction -> run.reach(transaction, store.name(), store.scope(), RunRecord.BOARDS_DONE, 0));
        }
        onKeys.accept(walker, run);
        long keys = report.dealtWith();
        if (!walker.isUnfinished()) {
            walker.run(transaction -> run.reach(transaction, store.name(), store.scope(), RunRecord.FINISHED, keys));
        }
        return report.finish();
    }

    /** For work that finds nothing to do the second time, and so needs no id. */
    private Report once(Task task, ProgressListener listener) {
        requireOnly(false, false);
        ReportBuilder report = new ReportBuilder(listener);
        new Walker(calls.get(), report, store.storedType(), isDryRun).walk(profiles(), task);
        return report.finish();
    }

    /** The record outlives an erasure, so it does not hold the value that was looked up. */
    private RunRecord plan(
            String id, String what, boolean canBeUndone, List<String> ofDocuments, Map<String, String> ofBoards) {
        return new RunRecord(
                id,
                what
                        + (query == null
                                ? ""
                                : " where the index " + Text.quote(query.index()) + " finds them (lookup "
                                        + digest(query.toString()) + ")"),
                0,
                canBeUndone,
                query == null,
                ofDocuments,
                new TreeMap<>(ofBoards),
                0,
                0);
    }

    private Crowd profiles() {
        return new Crowd(ProfileId.Space.PROFILE, store.name(), store.scope(), query);
    }

    private LeaderboardRows board(String name) {
        return new LeaderboardRows(name, store.scope());
    }

    private EncodedMessage encoded(OutgoingMessage message) {
        return calls.get().run(transaction -> message.frozen(store.storedType()).encoded(store.storedType()));
    }

    /** A choice that the work would pass over in silence is a mistake. */
    private void requireOnly(boolean restores, boolean resets) {
        if ((!restores && !(documents.isEmpty() && boards.isEmpty())) || (!resets && !archives.isEmpty())) {
            throw new IllegalArgumentException(
                    "Only a restore takes documents and boards, and only a reset archives a board.");
        } else if (query != null && !(documents.isEmpty() && boards.isEmpty() && archives.isEmpty())) {
            throw new IllegalArgumentException(
                    "A lookup chooses profiles, but documents and boards are everybody's. Leave out one or the other.");
        }
    }

    /** The caller's clock may be a little ahead of the database's. */
    private void requirePast(Instant time) {
        Duration ahead =
                calls.get().run(transaction -> Duration.between(Instant.ofEpochMilli(transaction.nowMillis()), time));
        if (ahead.compareTo(CLOCKS_DIFFER_BY) > 0 || time.isBefore(Instant.EPOCH)) {
            throw new IllegalArgumentException(time
                    + (ahead.isNegative()
                            ? " is before 1970."
                            : " is in the future. By the database's clock, it is " + time.minus(ahead) + "."));
        }
    }

    /** Within the limit of a board's name, so that the copy can be read as any other. */
    private static SortedMap<String, String> copiesOf(Iterable<String> names, String id) {
        SortedMap<String, String> copies = new TreeMap<>();
        for (String name : names) {
            String copy = name + " before " + id;
            copies.put(
                    name,
                    copy.getBytes(StandardCharsets.UTF_8).length <= ProfileId.MAX_NAME_BYTES
                            ? copy
                            : "before " + digest(copy));
        }
        return copies;
    }

    private static String named(String lead, io.vavr.collection.Traversable<String> names) {
        return names.isEmpty() ? "" : lead + names.map(Text::quote).mkString(", ");
    }

    /** Short enough to store, and still different for different texts. */
    private static String abridged(String text) {
        return text.length() <= DESCRIBED_CHARS
                ? text
                : Text.printable(text.substring(0, DESCRIBED_CHARS)) + "... " + digest(text);
    }

    private static String digest(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return Long.toHexString(FragmentId.of(bytes, 0, bytes.length).high());
    }

    private static String checkedId(String id) {
        if (Text.checkName("id", id, MAX_ID_BYTES).startsWith(UNDO)) {
            throw new IllegalArgumentException("Ids that start with \"" + UNDO + "\" are reserved.");
        }
        return id;
    }

    private static String checked(String what, String name) {
        return Text.checkName(what, name, ProfileId.MAX_NAME_BYTES);
    }
}
