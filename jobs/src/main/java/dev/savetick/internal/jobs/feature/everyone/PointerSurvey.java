package dev.savetick.internal.jobs.feature.everyone;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.feature.history.StoredVersion;
import dev.savetick.internal.jobs.feature.profile.StoredType;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Transaction;
import dev.savetick.internal.model.Problem;
import dev.savetick.internal.model.Text;
import dev.savetick.internal.model.profile.Header;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** Looks at every profile before some paths are reset, for signs that the paths are wrong. Seeing a key twice changes nothing. */
public final class PointerSurvey implements Task {
    private final StoredType<?> type;
    private final Set<String> unseen = ConcurrentHashMap.newKeySet();
    private final NavigableSet<Integer> levels = new ConcurrentSkipListSet<>();

    public PointerSurvey(StoredType<?> type, List<String> pointers) {
        this.type = type;
        Json template = Replacing.empty(type, type.migrations().level()).json();
        pointers.stream().filter(it -> template.get(it).isEmpty()).forEach(unseen::add);
    }

    /** A game knows its template and its migrations, so it rarely has to look. */
    public boolean isNeeded() {
        return type.migrations().anyVersion() || !unseen.isEmpty();
    }

    @Override
    public int cost() {
        return 1;
    }

    @Override
    public List<RowKey> firstReads(ProfileId id, Header header) {
        return List.of(Keys.recentVersion(id, Math.max(0, header.head().slot())));
    }

    @Override
    public Outcome run(Transaction transaction, ProfileId id, Header header) {
        try {
            StoredVersion current = StoredVersion.ifSaved(transaction, id, header);
            if (current != null && !current.json().equals(Json.object())) {
                levels.add(current.level().version());
                unseen.removeIf(it -> current.json().get(it).isPresent());
                current.row().body().fragments().forEach(it -> transaction.forget(Keys.fragment(id, it)));
            }
        } catch (Refusal unreadable) {
            // The reset itself reports it.
        }
        return Outcome.of(id, Fate.EMPTY);
    }

    /** Once all have been seen. */
    public Optional<Problem> problem() {
        if (type.migrations().anyVersion() && levels.size() > 1) {
            return Optional.of(
                    new Problem(
                            Reason.REFUSED,
                            "Nothing was reset: the profiles have been through " + levels.first() + " to "
                                    + levels.last()
                                    + " migrations, so a pointer may not name the same part in all. Have the game call migrate or reset on everyone."));
        }
        return unseen.stream()
                .sorted()
                .findFirst()
                .map(it -> new Problem(
                        Reason.NOT_FOUND, "Nothing was reset: no profile has anything at " + Text.quote(it) + "."));
    }
}
