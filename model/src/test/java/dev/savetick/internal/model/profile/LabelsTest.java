package dev.savetick.internal.model.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void aTagCanBeSetEmptiedAndRemoved() {
        Labels gold = Labels.NONE.withTag("rank", "gold");

        assertThat(gold.tags()).isEqualTo(Map.of("rank", "gold"));
        assertThat(gold.withTag("rank", "").tags()).isEqualTo(Map.of("rank", ""));
        assertThat(gold.withTag("rank", null)).isEqualTo(Labels.NONE);
    }

    @Test
    void userIdsAreASortedSetSoEqualLabelsAreStoredAlike() {
        Labels both = new Labels(Map.of(), List.of("bob", "ann", "bob"));

        assertThat(both.userIds()).containsExactly("ann", "bob");
        assertThat(both.withUserId("ann", false).userIds()).containsExactly("bob");
        assertThat(both.withUserId("abe", true).userIds()).containsExactly("abe", "ann", "bob");
    }

    @Test
    void labelsWithoutTagsShareOneMapToKeepSessionsSmall() {
        assertThat(new Labels(new TreeMap<>(), List.of()).tags()).isSameAs(Labels.NONE.tags());
    }

    @Test
    void thirtyTwoOfEachFitAndNoMore() {
        List<String> names = IntStream.range(0, 32).mapToObj(i -> "n" + i).toList();
        Labels full = new Labels(names.stream().collect(Collectors.toMap(name -> name, name -> "")), names);

        assertThat(full.withUserId("n0", true)).isEqualTo(full);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> full.withTag("more", ""))
                .withMessageContaining("32");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> full.withUserId("more", true))
                .withMessageContaining("32");
    }

    @Test
    void textThatIsTooLongIsRefusedByWhatItIs() {
        String name = "n".repeat(128);
        String value = "v".repeat(1024);
        Labels largest = Labels.NONE.withTag(name, value).withUserId(name, true);

        assertThat(Labels.checkUserId(name)).isEqualTo(name);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> largest.withTag(name + "n", ""))
                .withMessageContaining("tag name");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> largest.withTag(name, value + "v"))
                .withMessageContaining("tag value");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> largest.withUserId(name + "n", true))
                .withMessageContaining("user id");
    }

    @Test
    void theMarkOfAProfileThatOnlyPurchasesMadeIsHiddenAndHoldsForOneVersion() {
        Labels own = Labels.NONE.withTag("guild", "red");
        Labels marked = own.withTag(Labels.NEVER_JOINED, "1");

        assertThat(marked.ofGame()).isEqualTo(own);
        assertThat(own.ofGame()).isSameAs(own);
        assertThat(Header.ABSENT.withContent(new Head(1, 0, 0), marked).isOnlyPurchases())
                .isTrue();
        assertThat(Header.ABSENT.withContent(new Head(2, 0, 0), marked).isOnlyPurchases())
                .isFalse();
        assertThat(Header.ABSENT.isOnlyPurchases()).isFalse();
    }
}
