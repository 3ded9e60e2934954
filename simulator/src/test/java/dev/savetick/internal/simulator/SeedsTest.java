package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.simulator.world.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SeedsTest {
    private static final int SEEDS = 2000;

    /** Each way in which a session changes state, and each retry after a store error. */
    private static final String TRANSITIONS = """
            [*] --> HeaderLoad
            HeaderLoad --> Active: Locked
            HeaderLoad --> BodyLoad: Locked
            HeaderLoad --> HeaderLoad: Busy
            HeaderLoad --> HeaderLoad: Conflict
            HeaderLoad --> HeaderLoad: Failed
            HeaderLoad --> HeaderLoad: Unsure
            HeaderLoad --> [*]
            HeaderLoad --> [*]: Busy
            HeaderLoad --> [*]: Rejected
            BodyLoad --> Active: Loaded
            BodyLoad --> BodyLoad: Failed
            BodyLoad --> Release
            BodyLoad --> Release: Failed
            BodyLoad --> Release: Loaded
            BodyLoad --> Release: Rejected
            BodyLoad --> [*]: Lost
            Active --> BodySave
            Active --> MessageLoad
            Active --> Release
            MessageLoad --> Active: Failed
            MessageLoad --> Active: FetchedMessages
            MessageLoad --> [*]: Lost
            BodySave --> Active: Encoded
            BodySave --> Active: Rejected
            BodySave --> Active: Unencodable
            BodySave --> BodySave: Unencodable
            BodySave --> BodySave: Failed
            BodySave --> HeaderSave: Encoded
            BodySave --> Release: Encoded
            BodySave --> [*]: Encoded
            BodySave --> [*]: Lost
            HeaderSave --> Active: Committed
            HeaderSave --> HeaderSave: Conflict
            HeaderSave --> HeaderSave: Failed
            HeaderSave --> Release: PartnerLost
            HeaderSave --> [*]: Lost
            Release --> Release: Failed
            Release --> [*]: Committed
            Release --> [*]: Lost
            """;

    /** A few seeds in a thousand reach these cases, and which seeds changes with every new action. */
    private static final List<String> RARE_CASES = List.of(
            "+0 join s0 p0 0; +600 lose-signals s1 p0 9; +0 steal s1 p0 0; +300 grow s0 p0 1; +0 save s0 p0 0",
            "+0 gather s0 p0 0; +600 gift s0 p0 2; +0 gift s0 p1 2; +100 trade s0 p1 1");

    private static Sweep sweep;
    private static Sweep rare;

    @BeforeAll
    static void runSeeds() {
        sweep = Sweep.of(1, SEEDS, 2, Scenario::of, progress -> {});
        rare = Sweep.of(0, RARE_CASES.size(), 1, at -> Scripts.of(2, RARE_CASES.get((int) at)), progress -> {});
    }

    private static Stream<Trace.Transition> seen() {
        return Stream.concat(sweep.transitions().stream(), rare.transitions().stream());
    }

    @Test
    void everyInvariantHolds() {
        assertThat(sweep.seeds()).isEqualTo(SEEDS);
        Stream.concat(sweep.firstFailures().stream(), rare.firstFailures().stream())
                .findFirst()
                .map(Shrinker::shrink)
                .ifPresent(Scripts::requireSound);
    }

    @Test
    void everyProbeIsReached() {
        assertThat(sweep.probes())
                .isNotEmpty()
                .allSatisfy((name, hits) -> assertThat(hits).as(name).isPositive());
    }

    @Test
    void everyTransitionIsReached() {
        Set<String> unreached = new TreeSet<>(TRANSITIONS.lines().toList());
        seen().forEach(it -> unreached.remove(it.toString()));
        assertThat(unreached).as("transitions that no seed reached").isEmpty();
    }

    @Test
    void theDiagramShowsExactlyTheTransitionsSeen() throws IOException {
        String page = Files.readString(Path.of("../docs/architecture.md"));
        int start = page.indexOf("stateDiagram-v2");
        Set<String> drawn = Pattern.compile("(\\S+) --> ([^\\s:]+)")
                .matcher(page.substring(start, page.indexOf("```", start)))
                .results()
                .filter(arrow -> !arrow.group(1).equals(arrow.group(2)))
                .map(arrow -> arrow.group())
                .collect(Collectors.toSet());
        Set<String> seen = seen().filter(it -> !it.from().equals(it.to()))
                .map(it -> it.from() + " --> " + it.to())
                .collect(Collectors.toSet());
        assertThat(drawn).containsExactlyInAnyOrderElementsOf(seen);
    }
}
