package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.action.Actions;
import dev.savetick.internal.jobs.feature.admin.Inspection;
import dev.savetick.internal.jobs.feature.admin.StoredRows;
import dev.savetick.internal.jobs.feature.admin.transfer.KeyContents;
import dev.savetick.internal.jobs.feature.erasure.Erasure;
import dev.savetick.internal.jobs.feature.index.Claims;
import dev.savetick.internal.jobs.feature.message.MessageKeys;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.feature.shared.leaderboard.Mirror;
import dev.savetick.internal.jobs.format.HeaderRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.format.body.Bodies;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.job.StaleRead;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Labels;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives all that one key has to another, in one write.
 *
 * @param merge makes one value of the moved one and the one that is there; null if there must be none
 */
public record Moving<T>(
        ProfileId from,
        ProfileId to,
        StoredType<T> type,
        @Nullable BinaryOperator<T> merge) {
    /** Returns the keys whose sessions have to end first, and has then written nothing. */
    public List<ProfileId> run(Transaction transaction) {
        Header source = HeaderRows.get(transaction, from);
        Header target = HeaderRows.get(transaction, to);
        if (target.head().exists() && merge == null) {
            throw new Refusal(
                    Reason.REFUSED, to + " has data of its own, so nothing was moved. Say how to merge the two.");
        } else if (target.holder() != null && merge == null) {
            throw new Refusal(
                    Reason.LOCKED,
                    to + " is being played, so nothing was moved. End that session, or say how to merge the two.");
        } else if (source.holder() == null && !Erasure.hasRows(transaction, from)) {
            throw new Refusal(Reason.NOT_FOUND, "Nothing is stored under " + from + ".");
        }
        List<ProfileId> held = Stream.of(from, to)
                .filter(id -> HeaderRows.get(transaction, id).holder() != null)
                .toList();
        if (held.isEmpty()) {
            move(transaction, source, target);
        }
        return held;
    }

    private void move(Transaction transaction, Header source, Header target) {
        StoredRows rows = soundRows(transaction, from);
        KeyContents moved = KeyContents.of(rows);
        Claims claims = Claims.get(transaction, from);
        List<Runnable> carried = new ArrayList<>(scoresOf(transaction, from));
        List<Row> marks = rows.all().stream()
                .filter(row -> MessageKeys.dealtWith(from).contains(row.key()))
                .toList();
        carried.add(Actions.carry(transaction, from, to));
        Erasure.takeAway(transaction, rows);
        if (target.head().exists() && source.head().exists()) {
            StoredRows replacedRows = soundRows(transaction, to);
            KeyContents replaced = KeyContents.of(replacedRows);
            carried.addAll(scoresOf(transaction, to));
            carried.add(Actions.carry(transaction, to, to));
            Erasure.takeAway(transaction, replacedRows);

            write(transaction, moved, moved.editions(), joined(moved.labels(), replaced.labels()));
            carried.forEach(Runnable::run);
            merge(transaction, moved, replaced);
            write(transaction, replaced, List.of(), Labels.NONE);
        } else {
            write(transaction, moved, moved.editions(), moved.labels());
            carried.forEach(Runnable::run);
        }
        int prefix = Keys.header(from).bytes().length;
        marks.forEach(row -> transaction.put(
                Keys.in(Table.LEDGER, to)
                        .raw(Arrays.copyOfRange(
                                row.key().bytes(), prefix, row.key().bytes().length)),
                row.value()));
        if (target.head().exists() && source.head().exists()) {
            new Mark(0, 0, transaction.nowMillis()).put(transaction, to, Mark.MERGE);
        }
        Claims.get(transaction, to).inherit(transaction, to, claims);
        HeaderRows.put(
                transaction,
                to,
                HeaderRows.guard(transaction, to).seenAt(Math.max(source.lastSeenMillis(), target.lastSeenMillis())));
    }

    private void write(
            Transaction transaction, KeyContents contents, List<KeyContents.Edition> editions, Labels labels) {
        new KeyContents(
                        to,
                        contents.createdAtMillis(),
                        contents.seenAtMillis(),
                        contents.loadCount(),
                        labels,
                        editions,
                        contents.fragments(),
                        contents.settled(),
                        contents.pending())
                .write(transaction, true);
    }

    /** Two histories cannot be interleaved, so of the one that was there, the pins and the last version are kept, as pins. */
    private void merge(Transaction transaction, KeyContents moved, KeyContents replaced) {
        KeyContents.Edition newest = replaced.editions().get(replaced.editions().size() - 1);
        StoredType.Decoded<T> mine =
                decode(moved, moved.editions().get(moved.editions().size() - 1));
        StoredType.Decoded<T> theirs = decode(replaced, newest);
        T merged = GameCode.call(
                Reason.REFUSED,
                "The merge failed",
                () -> GameCode.watched(
                        "The merge", () -> Objects.requireNonNull(merge).apply(mine.value(), theirs.value())));
        StoredType.Decoded<T> like = merged == theirs.value() ? theirs : mine;
        String label = "before the move";
        for (KeyContents.Edition edition : replaced.editions()) {
            if (edition.label() != null || edition.equals(newest)) {
                Replacing.with(
                        transaction,
                        to,
                        HeaderRows.get(transaction, to),
                        Bodies.parse(replaced.text(edition)),
                        edition.row().body().level(),
                        label,
                        null,
                        transaction.nowMillis());
                label = Objects.requireNonNullElse(edition.label(), "replaced by the move");
            }
        }
        Json data = Bodies.parse(
                type.encode(type.accepted(merged, null), like.carried()).json());
        Replacing.with(
                transaction,
                to,
                HeaderRows.get(transaction, to),
                data,
                like.level(),
                label,
                type,
                transaction.nowMillis());
    }

    private StoredType.Decoded<T> decode(KeyContents contents, KeyContents.Edition edition) {
        return type.decode(contents.text(edition), edition.row().body().level());
    }

    /** Takes the key off every board. What it returns puts each score and link on the new key, where the higher of two scores stands. */
    private List<Runnable> scoresOf(Transaction transaction, ProfileId id) {
        List<Runnable> puts = new ArrayList<>();
        for (Row link : transaction.scanAll(Range.under(Mirror.links(id)), true)) {
            puts.add(() -> transaction.put(
                    Mirror.links(to).text(link.key().after(Mirror.links(id)).text()), new byte[0]));
        }
        for (LeaderboardRows board : Names.boardsIn(transaction, id.scope())) {
            LeaderboardRows there = new LeaderboardRows(board.name(), to.scope());
            board.history(transaction, id.key())
                    .filter(any -> !Mirror.isOfAnotherStore(transaction, board.name(), id))
                    .ifPresent(history -> {
                        board.remove(transaction, id.key());
                        puts.add(() -> {
                            if (there.score(transaction, to.key()).stream()
                                    .allMatch(other -> other < history.score())) {
                                there.put(transaction, to.key(), history);
                            }
                        });
                    });
        }
        return puts;
    }

    private static Labels joined(Labels first, Labels second) {
        Map<String, String> tags = new HashMap<>(second.ofGame().tags());
        tags.putAll(first.ofGame().tags());
        return new Labels(
                tags,
                Stream.concat(first.userIds().stream(), second.userIds().stream())
                        .distinct()
                        .toList());
    }

    private static StoredRows soundRows(Transaction transaction, ProfileId id) {
        StoredRows rows = StoredRows.read(transaction, id, false);
        List<String> flaws = Inspection.flawsOf(rows);
        if (!flaws.isEmpty()) {
            throw transaction.hasMoved(Keys.header(id)) || transaction.hasMoved(MessageKeys.mailbox(id))
                    ? new StaleRead()
                    : new Refusal(Reason.DAMAGED, id + " is damaged, so nothing was moved. " + flaws.get(0));
        }
        return rows;
    }
}
