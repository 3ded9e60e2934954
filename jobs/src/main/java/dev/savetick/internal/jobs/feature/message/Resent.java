package dev.savetick.internal.jobs.feature.message;

import dev.savetick.internal.jobs.feature.profile.Effect;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A message that a rollback has made pending again. Its id names the versions that already hold its effect, as in {@code savetick:again:5-7:x}, so that
 * restoring one of those does not double it.
 */
public final class Resent {
    private static final String PREFIX = "savetick:again:";
    private static final Pattern VERSIONS = Pattern.compile("(\\d{1,18})-(\\d{1,18}):");
    private static final int MOST_SPANS = 10;

    private Resent() {}

    /** {@code firstVersion} to {@code lastVersion} hold its effect. For one that was never applied, both are 0. */
    public static void post(
            Transaction transaction, ProfileId to, StoredMessage message, long firstVersion, long lastVersion) {
        String spans = Stream.concat(
                        Stream.of(firstVersion + "-" + lastVersion + ":").filter(span -> firstVersion > 0),
                        spansOf(message).map(MatchResult::group))
                .limit(MOST_SPANS)
                .collect(Collectors.joining());
        String id = PREFIX + spans + "x" + Long.toString(transaction.stamp(), 36) + "."
                + Mailbox.get(transaction, to).lastSequence();
        Messages.append(transaction, to, message.encoded().withId(id));
    }

    /** For the holder who restores that version: claims the pending messages whose effect it holds, and gives what settles them. */
    public static List<Effect> claimHeldBy(Transaction transaction, ProfileId id, Header header, long version) {
        List<Effect> outcomes = new ArrayList<>();
        if (transaction.get(MessageKeys.mailbox(id)) == null) {
            return outcomes;
        }
        for (Row row : transaction.scanAll(Range.under(MessageKeys.messages(id)), false)) {
            StoredMessage.ifReadable(row, unreadable -> {})
                    .filter(it -> spansOf(it)
                            .anyMatch(span -> Long.parseLong(span.group(1)) <= version
                                    && version <= Long.parseLong(span.group(2))))
                    .map(it -> it.claimedIn(header.epoch()))
                    .ifPresent(it -> {
                        it.put(transaction, id);
                        outcomes.add(new MessageOutcome(it, null));
                    });
        }
        if (!outcomes.isEmpty()) {
            transaction.guard(Keys.header(id));
        }
        return outcomes;
    }

    private static Stream<MatchResult> spansOf(StoredMessage message) {
        return message.id().startsWith(PREFIX) ? VERSIONS.matcher(message.id()).results() : Stream.of();
    }
}
