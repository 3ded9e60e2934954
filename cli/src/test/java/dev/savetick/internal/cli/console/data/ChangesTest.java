package dev.savetick.internal.cli.console.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.savetick.data.Json;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChangesTest {
    @Test
    void anItemThatLeavesAListShiftsNothing() {
        assertThat(changes(
                        "[{'id':'a'},{'id':'sword'},{'id':'b','n':1},{'id':'c'}]",
                        "[{'id':'a'},{'id':'b','n':2},{'id':'c'},{'id':'d'}]"))
                .containsExactly("REMOVED /1 /-", "CHANGED /2/n /1/n", "ADDED /- /3");
        assertThat(changes("['a','a','b']", "['a','b']")).containsExactly("REMOVED /1 /-");
    }

    @Test
    void slotsAndCoordinatesGoByTheirPlace() {
        assertThat(changes("[{'id':'sword'},null,{'id':'b'}]", "[null,null,{'id':'b'}]"))
                .containsExactly("EMPTIED /0 /0");
        assertThat(changes("['sword',null]", "[null,'axe']")).containsExactly("EMPTIED /0 /0", "CHANGED /1 /1");
        assertThat(changes("[1,2,3]", "[2,3,3]")).containsExactly("CHANGED /0 /0", "CHANGED /1 /1");
    }

    @Test
    void anItemThatOnlyMovedIsNotLost() {
        assertThat(changes("[{'id':'sword'},null,null]", "[null,null,{'id':'sword'}]"))
                .containsExactly("REORDERED  ");
        assertThat(changes("['a','b']", "['b','a']")).containsExactly("REORDERED  ");
    }

    @Test
    void anItemThatAnotherReplacesIsLost() {
        assertThat(changes("[{'id':'sword'}]", "[{'id':'stick'}]")).containsExactly("REMOVED /0 /-", "ADDED /- /0");
    }

    @Test
    void namesAreEscapedAsInAPointer() {
        assertThat(changes("{'a/b':{'~':1}}", "{'a/b':{}}")).containsExactly("REMOVED /a~1b/~0 /a~1b/~0");
    }

    @Test
    void aTextFindsChangesByPathValueOrItem() {
        Json before = json("{'coins':1,'bag':[{'id':'DRAGON_SWORD','wear':1}],'pets':['owl']}");
        Json after = json("{'coins':2,'bag':[{'id':'DRAGON_SWORD','wear':2}],'pets':[]}");
        assertThat(Stream.of("coin", "dragon sword", "Owl")
                        .map(text -> Changes.between(before, after, text, 0, 9).shown().stream()
                                .map(Change::pointer)
                                .toList()))
                .containsExactly(List.of("/coins"), List.of("/bag/0/wear"), List.of("/pets/0"));
    }

    @Test
    void valuesDifferExactlyWhenAChangeIsListed() {
        List<String> parts =
                List.of("null", "1", "2", "'a'", "'b'", "{'id':'a'}", "{'id':'a','n':1}", "{'n':1}", "[1]", "[]");
        Random random = new Random(1);
        Supplier<String> list = () -> random.ints(random.nextInt(4), 0, parts.size())
                .mapToObj(parts::get)
                .collect(Collectors.joining(",", "[", "]"));
        for (int round = 0; round < 5000; round++) {
            String before = list.get();
            String after = list.get();
            assertThat(changes(before, after).isEmpty()).as(before + after).isEqualTo(before.equals(after));
        }
    }

    private static List<String> changes(String before, String after) {
        return Changes.between(json(before), json(after), "", 0, 99).shown().stream()
                .map(it -> it.kind() + " " + it.source() + " " + it.target())
                .toList();
    }

    private static Json json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }
}
