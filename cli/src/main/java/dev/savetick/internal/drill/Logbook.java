package dev.savetick.internal.drill;

import dev.savetick.internal.drill.game.Word;
import dev.savetick.internal.drill.game.Workload;
import dev.savetick.internal.model.Text;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the servers tried and were told, kept in the drill's own process. Thread-safe. */
final class Logbook {
    private static final class Action {
        final Set<String> keys;
        int attemptsNotFailed;
        int grants;
        boolean acknowledged;
        boolean recoverable;

        Action(Set<String> keys) {
            this.keys = keys;
        }
    }

    private final Map<String, Action> actions = new LinkedHashMap<>();
    private final Map<String, Long> acknowledged = new TreeMap<>();
    private final Map<String, Long> seen = new TreeMap<>();
    private final List<Finding> slowServers = new ArrayList<>();
    private Duration slowestRecovery = Duration.ZERO;

    synchronized void hear(Line line) {
        String id = line.id();
        switch (line.word()) {
            case TRY -> actions.computeIfAbsent(id, it -> new Action(Set.copyOf(line.keys()))).attemptsNotFailed++;
            case FAILED -> tried(id).attemptsNotFailed--;
            case DONE, GRANTED -> acknowledge(id, line.word());
            case STARTED -> {}
            case SAW -> seen.merge(id, 1L, Long::sum);
        }
    }

    /**
     * For when every recovery file has been read. What the servers left unsaved must be stored from now on, unless the
     * text holds it: a profile whose lock was stolen just before is kept aside for the operator.
     */
    synchronized void requireUnsavedWork(String keptAside) {
        actions.forEach((id, action) ->
                action.recoverable = id.startsWith(Workload.UNSAVED) && !keptAside.contains('"' + id + '"'));
    }

    synchronized void recoveryTook(Duration time) {
        slowestRecovery = Collections.max(List.of(slowestRecovery, time));
    }

    synchronized void tooSlow(String detail) {
        slowServers.add(new Finding(Finding.Kind.SLOW, Text.printable(detail)));
    }

    synchronized Duration slowestRecovery() {
        return slowestRecovery;
    }

    /** By kind of action. A repeated receipt or message counts once. */
    synchronized Map<String, Long> acknowledged() {
        return new TreeMap<>(acknowledged);
    }

    synchronized Map<String, Long> seen() {
        return new TreeMap<>(seen);
    }

    /** Compares the record with the marks that each stored profile holds. An action gets at most one finding of a kind. */
    synchronized List<Finding> check(Map<String, List<String>> marksByKey) {
        Map<String, List<String>> keysByMark = new TreeMap<>();
        marksByKey.forEach((key, marks) -> marks.forEach(mark ->
                keysByMark.computeIfAbsent(mark, it -> new ArrayList<>()).add(key)));
        List<Finding> findings = new ArrayList<>();
        actions.forEach((id, action) -> judge(id, action, keysByMark.getOrDefault(id, List.of()), findings));
        keysByMark.keySet().removeAll(actions.keySet());
        keysByMark
                .keySet()
                .forEach(id ->
                        findings.add(new Finding(Finding.Kind.PHANTOM, id + " is stored, but no server tried it")));
        findings.addAll(slowServers);
        return findings;
    }

    private static void judge(String id, Action action, List<String> found, List<Finding> findings) {
        String where = id + " belongs in profiles " + new TreeSet<>(action.keys) + " and is stored in " + found;
        boolean whole = found.containsAll(action.keys);
        if ((action.acknowledged || action.recoverable) && !whole) {
            findings.add(new Finding(Finding.Kind.LOST, where));
        } else if (!found.isEmpty() && !whole) {
            findings.add(new Finding(Finding.Kind.TORN, where));
        }
        if (Set.copyOf(found).size() < found.size()) {
            findings.add(new Finding(Finding.Kind.DUPLICATED, where));
        } else if (action.grants > 1) {
            findings.add(new Finding(Finding.Kind.DUPLICATED, id + " was granted " + action.grants + " times"));
        }
        if (!action.keys.containsAll(found)) {
            findings.add(new Finding(Finding.Kind.PHANTOM, where));
        } else if (!found.isEmpty() && action.attemptsNotFailed == 0) {
            findings.add(new Finding(Finding.Kind.PHANTOM, id + " was reported as failed, but is stored in " + found));
        }
    }

    private void acknowledge(String id, Word word) {
        Action action = tried(id);
        if (!action.acknowledged) {
            acknowledged.merge(id.substring(0, id.indexOf('-')), 1L, Long::sum);
        }
        action.acknowledged = true;
        action.grants += word == Word.GRANTED ? 1 : 0;
    }

    private Action tried(String id) {
        return Objects.requireNonNull(actions.get(id), id);
    }
}
