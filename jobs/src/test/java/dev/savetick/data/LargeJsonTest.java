package dev.savetick.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Large values have nodes of their own, which must not show. */
class LargeJsonTest {
    @Test
    void everyVersionOfAnObjectKeepsItsMembersAndTheirOrder() {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, Json> members = new LinkedHashMap<>();
        IdentityHashMap<Json, List<Map.Entry<String, Json>>> versions = new IdentityHashMap<>();
        Json json = Json.object();
        for (int step = 0; step < 2000; step++) {
            String name = "k" + random.nextInt(90);
            if (random.nextInt(3) == 0) {
                json = json.remove("/" + name);
                members.remove(name);
            } else {
                json = json.set("/" + name, step);
                members.put(name, Json.of(step));
            }
            assertThat(json.get("/" + name)).isEqualTo(Optional.ofNullable(members.get(name)));
            versions.put(json, List.copyOf(new LinkedHashMap<>(members).entrySet()));
        }
        versions.forEach((version, expected) -> {
            assertThat(List.copyOf(version.members().entrySet())).isEqualTo(expected);
            assertThat(Json.parse(version.toString())).isEqualTo(version).hasSameHashCodeAs(version);
        });
    }

    @Test
    void aLongArrayIsChangedAndItsOriginalIsNot() {
        List<Json> elements =
                new ArrayList<>(LongStream.range(0, 100).mapToObj(Json::of).toList());
        Json before = Json.array(elements).set("/-", 100);
        Json after = before.set("/7", "seven").remove("/0").add("/-", 101);
        elements.add(Json.of(100));
        assertThat(before).isEqualTo(Json.array(elements));
        elements.set(7, Json.of("seven"));
        elements.remove(0);
        elements.add(Json.of(101));
        assertThat(after).hasToString(Json.array(elements).toString());
    }

    @Test
    void buildingBySetCopiesLittle() {
        // Eight times as many would take 64 times the memory if each change were a copy.
        assertThat(bytesToBuild(16_000)).isLessThan(16 * bytesToBuild(2000));
    }

    @Test
    void aLargeTextIsReadExactly() {
        String text = IntStream.range(0, 6000)
                .mapToObj(at -> "{\"id\":" + at + ",\"k" + at % 7 + "\":[1,\"1\",1.0,1.00,-0.0,[],{},null],\"tag\":\"t"
                        + at % 5 + "\"}")
                .collect(Collectors.joining(",", "[", "]"));
        Json json = Json.parse(text);
        assertThat(json.toString().equals(text)).isTrue();
        assertThat(json.set("/5999/k0/6/a", 1)
                        .set("/5999/k0/5/-", 2)
                        .remove("/5999/id")
                        .get("/5999")
                        .orElseThrow())
                .hasToString("{\"k0\":[1,\"1\",1.0,1.00,-0.0,[2],{\"a\":1},null],\"tag\":\"t4\"}");
        assertThat(json.equals(Json.parse(text))).isTrue();
    }

    private static long bytesToBuild(int size) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        Json json = Json.object();
        for (int at = 0; at < size; at++) {
            json = json.set("/members/k" + at, at).set("/elements/-", at);
        }
        assertThat(json.get("/elements/" + (size - 1))).contains(Json.of(size - 1));
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
