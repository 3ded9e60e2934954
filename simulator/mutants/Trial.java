package dev.savetick.internal.mutants;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Runs CI's seeds against mutants. Most die alone, within a few seeds. The rest would each cost a whole sweep, so they share
 * one. A mutant is killed only by what it does alone; one that another hides is counted as a survivor.
 */
final class Trial {
    private static final int SEEDS = 2000;
    private static final int SEEDS_ALONE = 20;
    private static final int HANG_FACTOR = 50;
    private static final long HANG_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final CpuLimit limit = new CpuLimit();
    private final List<Mutant> mutants;
    private final List<SeedRun> unchanged = new ArrayList<>();
    private final List<Mutant> probeSuspects = new ArrayList<>();
    private final List<Mutant> survivors = new ArrayList<>();

    Trial(List<Mutant> mutants) {
        this.mutants = mutants;
    }

    List<Mutant> survivors() {
        runUnchanged();
        List<Mutant> waiting = new ArrayList<>();
        for (Mutant mutant : mutants) {
            if (mutant.seeds().cardinality() <= SEEDS_ALONE) {
                sweep(new ArrayList<>(List.of(mutant)), waiting);
            } else if (!diesEarly(mutant)) {
                waiting.add(mutant);
            }
        }
        while (!waiting.isEmpty()) {
            Set<List<Object>> methods = new HashSet<>();
            List<Mutant> group = new ArrayList<>(waiting);
            group.removeIf(it -> !methods.add(List.of(it.target(), it.method().name, it.method().desc)));
            waiting.removeAll(group);
            System.out.printf("Sweeping with %d mutants; %d more wait.%n", group.size(), waiting.size());
            sweep(group, waiting);
        }
        for (Mutant suspect : probeSuspects) {
            System.out.println("Sweeping with " + suspect.name() + " alone.");
            sweep(new ArrayList<>(List.of(suspect)), waiting);
        }
        return survivors;
    }

    private void runUnchanged() {
        Reach.markLinesOf(mutants);
        for (int seed = 1; seed <= SEEDS; seed++) {
            Reach.begin(seed);
            SeedRun run = SeedRun.of(seed, limit, TimeUnit.HOURS.toNanos(1));
            if (run.failure() != null) {
                throw new IllegalStateException("Seed " + seed + " fails without a mutant: " + run.failure());
            }
            unchanged.add(run);
        }
    }

    private boolean diesEarly(Mutant mutant) {
        for (int seed : mutant.seeds().stream().limit(SEEDS_ALONE).toArray()) {
            if (diesAlone(mutant, seed)) {
                return true;
            }
        }
        return false;
    }

    private boolean diesAlone(Mutant mutant, int seed) {
        String failure = run(List.of(mutant), seed).failure();
        if (failure != null) {
            System.out.println("Killed " + mutant.name() + " by seed " + seed + ": " + failure);
        }
        return failure != null;
    }

    private void sweep(List<Mutant> group, List<Mutant> waiting) {
        Set<String> unreached = new TreeSet<>();
        unchanged.forEach(run -> unreached.addAll(run.probes()));
        for (int seed = 1; seed <= SEEDS && !group.isEmpty(); seed++) {
            SeedRun run = run(group, seed);
            while (run.failure() != null) {
                int failing = seed;
                Mutant suspect = suspect(group, some -> run(some, failing).failure() != null);
                group.remove(suspect);
                if (!diesAlone(suspect, seed)) {
                    waiting.add(suspect);
                }
                run = run(group, seed);
            }
            unreached.removeAll(run.probes());
        }
        if (group.size() == 1 && !unreached.isEmpty()) {
            System.out.println("Killed " + group.get(0).name() + " by the probes " + unreached);
            return;
        }
        for (String probe : unreached) {
            while (misses(group, probe)) {
                Mutant suspect = suspect(group, some -> misses(some, probe));
                group.remove(suspect);
                probeSuspects.add(suspect);
            }
        }
        survivors.addAll(group);
    }

    /** A quick guess, from a few of the seeds that reach the probe in the unchanged code. */
    private boolean misses(List<Mutant> group, String probe) {
        return IntStream.rangeClosed(1, SEEDS)
                .filter(seed -> unchanged.get(seed - 1).probes().contains(probe))
                .limit(SEEDS_ALONE)
                .noneMatch(seed -> run(group, seed).probes().contains(probe));
    }

    /** The last of the shortest beginning of the group that goes wrong. */
    private static Mutant suspect(List<Mutant> group, Predicate<List<Mutant>> goesWrong) {
        int holds = 0;
        int fails = group.size();
        while (fails - holds > 1) {
            int middle = (holds + fails) / 2;
            if (goesWrong.test(group.subList(0, middle))) {
                fails = middle;
            } else {
                holds = middle;
            }
        }
        return group.get(holds);
    }

    private SeedRun run(List<Mutant> group, int seed) {
        SeedRun before = unchanged.get(seed - 1);
        if (group.stream().noneMatch(mutant -> mutant.seeds().get(seed))) {
            return before;
        }
        Classes.mutate(group);
        return SeedRun.of(seed, limit, HANG_NANOS + HANG_FACTOR * before.cpuNanos());
    }
}
