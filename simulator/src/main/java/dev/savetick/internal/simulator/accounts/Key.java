package dev.savetick.internal.simulator.accounts;

import dev.savetick.admin.StoredKey;
import dev.savetick.internal.jobs.feature.shared.leaderboard.LeaderboardRows;
import dev.savetick.internal.jobs.format.Keys;
import dev.savetick.internal.jobs.store.Mutation;
import dev.savetick.internal.jobs.store.Range;
import dev.savetick.internal.jobs.store.RowKey;
import dev.savetick.internal.jobs.store.Table;
import dev.savetick.internal.jobs.store.Write;
import dev.savetick.internal.model.profile.ProfileId;
import dev.savetick.internal.simulator.world.Server;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One profile or document: what was asked of it, and what the store has held. */
final class Key {
    final ProfileId id;
    final List<Stored> timeline = new ArrayList<>(List.of(Stored.nothing()));
    final List<Visit> visits = new ArrayList<>();

    // What was asked for, and not reported as failed. Any of it may take effect at any later time.
    final List<Long> removals = new ArrayList<>();
    final List<Pin> pins = new ArrayList<>();
    final List<Window> restores = new ArrayList<>();
    final List<Import> imports = new ArrayList<>();
    final List<UnaryOperator<State>> documentWrites = new ArrayList<>();
    final Set<String> cancellations = new HashSet<>();
    int erasuresAsked;

    /** Calls of one server share a write, which would hide the states between them. So each makes one at a time. */
    final Set<Server> busy = new HashSet<>();

    final Set<Long> damagedVersions = new HashSet<>();
    final List<RowKey> damagedRows = new ArrayList<>();
    int erasures;
    int importsLanded;

    private final List<Range> rows;

    record Pin(long version, String label) {}

    record Import(Stored exported, boolean overwrites) {}

    /** The states that a call may have seen: those from when it was made until now. */
    final class Window {
        private final int from = timeline.size() - 1;
        private final int erasuresBefore = erasures;
        private final int importsBefore = importsLanded;

        Stored first() {
            return timeline.get(from);
        }

        Stream<Stored> states() {
            return timeline.subList(from, timeline.size()).stream();
        }

        boolean saw(Predicate<Stored> fact) {
            return states().anyMatch(fact);
        }

        boolean sawErasure() {
            return erasures > erasuresBefore;
        }

        boolean sawErasureOrImport() {
            return sawErasure() || importsLanded > importsBefore;
        }

        @Override
        public String toString() {
            return states().map(Stored::toString).distinct().collect(Collectors.joining("; then "));
        }
    }

    Key(ProfileId id) {
        this.id = id;
        Stream<RowKey> own =
                Stream.of(Table.HEADERS, Table.VERSIONS, Table.LEDGER).map(table -> Keys.in(table, id));
        rows = Stream.concat(own, Stream.of(scoreRow())).map(Range::under).toList();
    }

    Stored stored() {
        return timeline.get(timeline.size() - 1);
    }

    Window watch() {
        return new Window();
    }

    boolean isDocument() {
        return id.space() == ProfileId.Space.DOCUMENT;
    }

    boolean wasDamaged() {
        return !damagedRows.isEmpty();
    }

    /** Versions share fragments, so one that is damaged may spoil any version, present or future. */
    void noteDamagedFragments() {
        if (damagedRows.stream().anyMatch(it -> it.table() == Table.FRAGMENTS)) {
            stored().kept().keySet().stream().forEach(damagedVersions::add);
        }
    }

    boolean isNamedBy(StoredKey listed) {
        return listed.isDocument() == isDocument()
                && listed.store().equals(id.store())
                && listed.scope().equals(id.scope())
                && listed.key().equals(id.key());
    }

    RowKey scoreRow() {
        return new LeaderboardRows(Policy.BOARD, id.scope()).entry(id.key());
    }

    boolean isChangedBy(Write write) {
        for (Mutation mutation : write.mutations()) {
            for (Range range : rows) {
                if (mutation.action() != Mutation.Action.CHECK && range.contains(mutation.key())) {
                    return true;
                }
            }
        }
        return false;
    }

    @Override
    public String toString() {
        return (isDocument() ? "document " : "") + id;
    }
}
