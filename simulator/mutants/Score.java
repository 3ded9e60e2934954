package dev.savetick.internal.mutants;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The program behind {@code simulator/scripts/mutants}. */
public final class Score {
    private static final int LEAST_PERCENT = 90;
    private static final int SAMPLE_SIZE = 200;
    private static final String EQUIVALENT = "equivalent:";

    private Score() {}

    /** The jar, the pattern of the protocol code, the list of known survivors, and a sample's seed or mutants' names. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        Sample sample = new Sample(Path.of(args[0]), Pattern.compile(args[1]));
        Map<String, String> known = knownSurvivors(Path.of(args[2]));
        List<String> names = args[3].matches("\\d+")
                ? sample.draw(Long.parseLong(args[3]), SAMPLE_SIZE)
                : List.of(args).subList(3, args.length);
        System.out.printf("Trying %d of %d mutants.%n", names.size(), sample.population());
        List<Mutant> mutants = new ArrayList<>();
        for (String name : names) {
            mutants.add(sample.make(name));
        }
        List<Mutant> survivors = new Trial(mutants).survivors();
        survivors.sort(Comparator.comparing(Mutant::name));
        survivors.forEach(it -> System.out.println("Survived " + it + " " + known.getOrDefault(it.name(), "NEW")));
        long equivalent = survivors.stream()
                .filter(it -> known.getOrDefault(it.name(), "").startsWith(EQUIVALENT))
                .count();
        int killed = mutants.size() - survivors.size();
        long killable = mutants.size() - equivalent;
        System.out.printf(
                "The seeds kill %d of %d mutants, with %d equivalent ones left out: %.1f%%.%n",
                killed, killable, equivalent, 100.0 * killed / killable);
        System.exit(100L * killed < LEAST_PERCENT * killable ? 1 : 0);
    }

    private static Map<String, String> knownSurvivors(Path list) throws IOException {
        return Files.readAllLines(list).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> line.split(" +", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));
    }
}
