package dev.savetick.internal.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.internal.simulator.planted.PlantedBug;
import dev.savetick.internal.simulator.report.Timeline;
import dev.savetick.internal.simulator.world.Invariant;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlantedBugsTest {
    @TestFactory
    Stream<DynamicTest> eachIsCaught() {
        return PlantedBug.ALL.stream()
                .map(bug -> DynamicTest.dynamicTest(
                        bug.name(), () -> assertThat(bug.hunt(1)).as(bug.name()).isPresent()));
    }

    @ParameterizedTest
    @CsvSource({
        "hand-over-switched-off, ON_TIME",
        "autosave-1000-times-late, ON_TIME",
        "saved-before-commit, EVENTS_ARE_TRUE",
        "messages-out-of-order, MESSAGES_ARE_IN_ORDER",
        "retry-without-back-off, WORK_IS_PACED",
        "steal-unasked, NOBODY_IS_ROBBED"
    })
    void isCaughtByTheInvariantThatItBreaks(String name, Invariant invariant) {
        assertThat(PlantedBug.named(name).hunt(1).flatMap(Outcome::broken)).contains(invariant);
    }

    @Test
    void aFailureShrinksToAFewMoves() {
        Outcome found = PlantedBug.named("unlock-before-last-save").hunt(1).orElseThrow();
        Outcome shrunk = Shrinker.shrink(found);
        assertThat(shrunk.moves()).hasSizeLessThan(5);
        assertThat(shrunk.scenario().run().broken()).isEqualTo(found.broken());
    }

    @Test
    void theTimelineMarksTheViolationAndKeepsTextAsText() {
        Scenario scenario = Scripts.of(2, "+0 join s0 p0 0; +600 change s0 p0 20; +0 pause s1 p0 1; +0 leave s0 p0 0");
        String broken = Timeline.html(
                scenario.with(PlantedBug.named("unlock-before-last-save").tampering())
                        .record());
        assertThat(broken)
                .contains("rule violation", "server s1", "bar HeaderLoad", "mark FAULT", "players &quot;p0&quot;")
                .doesNotContain("{{", "http", "src=");
        assertThat(Timeline.html(scenario.record()))
                .contains("Every invariant held")
                .doesNotContain("rule violation");
    }
}
