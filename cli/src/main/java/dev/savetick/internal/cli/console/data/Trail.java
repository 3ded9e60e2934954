package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.history.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one path held over a stretch of history. If that has more versions than a page may read, half of the reads are spread evenly, and
 * the others close in on the newest changes.
 *
 * @param points oldest first
 * @param versions how many the stretch has
 */
public record Trail(List<Point> points, int versions) {
    private static final int LEAST_READ = 8;

    /** What one version held. Its position counts the versions of the stretch. */
    public record Point(int position, Version version, Optional<Json> value) {
        public String brief() {
            return value.map(Brief::of).orElse("nothing");
        }
    }

    /** Two neighbouring points that differ. */
    public record Step(Point before, Point after) {
        /** Whether no kept version lies between them. */
        public boolean isExact() {
            return after.position - before.position == 1;
        }

        public String amount() {
            return Brief.difference(before.value.orElse(null), after.value.orElse(null));
        }

        /** What changed inside a list or an object. */
        public Optional<Changes> inside(String pointer, int most) {
            return before.value
                    .filter(it -> it.isArray() || it.isObject())
                    .flatMap(was -> after.value.map(is -> Changes.at(pointer, was, is, most)));
        }
    }

    public static Trail of(Past past, String pointer, Version from, Version to) {
        List<Version> stretch = new ArrayList<>(past.kept());
        stretch.removeIf(it -> it.number() < from.number() || it.number() > to.number());
        Collections.reverse(stretch);
        int affordable = Past.affordable(stretch, LEAST_READ);
        List<Integer> first = spread(0, stretch.size() - 1, stretch.size() <= affordable ? affordable : affordable / 2);
        List<Point> points = new ArrayList<>(read(past, pointer, stretch, first));
        List<Integer> closer = new ArrayList<>();
        for (Step step : new Trail(points, stretch.size()).steps()) {
            closer.addAll(spread(
                    step.before.position + 1, step.after.position - 1, affordable - first.size() - closer.size()));
        }
        points.addAll(read(past, pointer, stretch, closer));
        points.sort(Comparator.comparingInt(Point::position));
        return new Trail(points, stretch.size());
    }

    /** Newest first. */
    public List<Step> steps() {
        return IntStream.range(1, points.size())
                .mapToObj(back -> new Step(points.get(points.size() - back - 1), points.get(points.size() - back)))
                .filter(it -> !it.before.value.equals(it.after.value))
                .toList();
    }

    public boolean isComplete() {
        return points.size() == versions;
    }

    /** At most that many positions, with both ends among them. */
    private static List<Integer> spread(int first, int last, int most) {
        int count = Math.min(last - first + 1, most);
        return IntStream.range(0, count)
                .mapToObj(at -> first + (int) ((long) at * (last - first) / Math.max(1, count - 1)))
                .toList();
    }

    private static List<Point> read(Past past, String pointer, List<Version> stretch, List<Integer> positions) {
        Map<Long, Optional<Json>> values =
                past.read(positions.stream().map(stretch::get).toList(), pointer);
        return positions.stream()
                .flatMap(at -> Stream.ofNullable(values.get(stretch.get(at).number()))
                        .map(it -> new Point(at, stretch.get(at), it)))
                .toList();
    }
}
