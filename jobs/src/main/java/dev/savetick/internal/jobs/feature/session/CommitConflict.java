package dev.savetick.internal.jobs.feature.session;

import dev.savetick.internal.jobs.store.Row;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Result;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.Landing;
import dev.savetick.internal.model.session.SessionJob.Commit;
import dev.savetick.internal.model.session.SessionResult;
import dev.savetick.outcome.Reason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out from the stored headers why a commit conflicted: it had already landed, a lock is gone, or neither. */
final class CommitConflict {
    private CommitConflict() {}

    private record Member(Commit commit, Header intended, long storedFence, Header stored) {
        long base() {
            return commit.base().fence();
        }

        boolean unmoved() {
            return storedFence == base();
        }

        boolean stillOurs() {
            return storedFence == base() + 1 && stored.fence() == storedFence;
        }
    }

    static List<Result> explain(List<Commit> commits, List<Header> intended, List<@Nullable Row> rows) {
        List<Member> members = new ArrayList<>();
        for (int at = 0; at < commits.size(); at++) {
            Row row = rows.get(at);
            members.add(
                    new Member(commits.get(at), intended.get(at), row == null ? 0 : row.stamp(), Fences.readable(row)));
        }
        List<Member> moved =
                members.stream().filter(member -> !member.unmoved()).toList();
        Landing landing = landing(moved);
        // Either another row was in the way, or a late attempt landed between our reads of two headers.
        if (moved.isEmpty() || (landing == Landing.YES && moved.size() < members.size())) {
            return Collections.nCopies(members.size(), new Result.Conflict());
        }
        return members.stream()
                .map(member -> resultFor(member, landing, moved.get(0)))
                .toList();
    }

    private static Landing landing(List<Member> moved) {
        for (Member member : moved) {
            Landing told = member.stored.landingAfter(member.base());
            if (told != Landing.UNKNOWN) {
                return told;
            }
        }
        return moved.stream().anyMatch(member -> member.commit.inDoubt()) ? Landing.UNKNOWN : Landing.NO;
    }

    private static Result resultFor(Member member, Landing landing, Member lost) {
        if (member.unmoved()) {
            String cause = lost.stored.lossOf(lost.base()).message();
            Problem why = new Problem(
                    Reason.TRADE_LOST, "A trade with " + lost.commit.terms().id() + " was lost. " + cause);
            return new SessionResult.PartnerLost(why, landing);
        }
        return member.stillOurs() && landing == Landing.YES
                ? new SessionResult.Committed(member.stored)
                : new SessionResult.Lost(member.stored.lossOf(member.base()), landing, member.intended);
    }
}
