package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.history.Gap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A number over time, in a square of 1,000 units that the page stretches.
 *
 * @param line an SVG path, which holds each value until the next
 * @param levels the labels of the grid's lines, from the top
 */
public record Plot(String line, List<Band> gaps, List<String> levels, Instant start, Instant end) {
    public static final int SIDE = 1000;

    /** Where nothing is known. */
    public record Band(long x, long width) {}

    /** Empty unless the path held a number at two moments. */
    public static Optional<Plot> of(Trail trail, List<Gap> gaps) {
        DoubleSummaryStatistics numbers = trail.points().stream()
                .flatMapToDouble(it -> numberAt(it).stream())
                .summaryStatistics();
        if (numbers.getCount() < 2) {
            return Optional.empty();
        }
        Instant start = trail.points().get(0).version().savedAt();
        Instant end = trail.points().get(trail.points().size() - 1).version().savedAt();
        // A step that is too fine for a double would never move the grid.
        double range = Math.max(numbers.getMax() - numbers.getMin(), Math.max(1e-9, Math.abs(numbers.getMax()) * 1e-9));
        double step = roundStep(numbers.getMax() == numbers.getMin() ? Math.max(1, range) : range / 4);
        double bottom = Math.floor(numbers.getMin() / step) * step;
        int rows = Math.max(1, (int) Math.ceil((numbers.getMax() - bottom) / step));
        StringBuilder line = new StringBuilder();
        boolean drawing = false;
        for (Trail.Point point : trail.points()) {
            OptionalDouble number = numberAt(point);
            long x = x(point.version().savedAt(), start, end);
            line.append(drawing ? "H" + x : "");
            if (number.isPresent()) {
                line.append(drawing ? "V" : "M" + x + " ")
                        .append(Math.round(SIDE * (1 - (number.getAsDouble() - bottom) / (rows * step))));
            }
            drawing = number.isPresent();
        }
        List<Band> bands = gaps.stream()
                .map(gap -> {
                    long left = x(gap.before().savedAt(), start, end);
                    return new Band(left, x(gap.after().savedAt(), start, end) - left);
                })
                .filter(it -> it.width > 0)
                .toList();
        List<String> levels = IntStream.rangeClosed(0, rows)
                .mapToObj(row -> label(bottom + (rows - row) * step))
                .toList();
        return Optional.of(new Plot(line.toString(), bands, levels, start, end));
    }

    public Instant middle() {
        return start.plus(Duration.between(start, end).dividedBy(2));
    }

    private static OptionalDouble numberAt(Trail.Point point) {
        return point.value().stream()
                .filter(Json::isNumber)
                .mapToDouble(it -> it.asDecimal().doubleValue())
                .filter(it -> Math.abs(it) < 1e300)
                .findFirst();
    }

    private static long x(Instant time, Instant start, Instant end) {
        long x = SIDE
                * Duration.between(start, time).toMillis()
                / Math.max(1, Duration.between(start, end).toMillis());
        return Math.max(0, Math.min(SIDE, x));
    }

    /** The next of 1, 2, 5, 10 and so on. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power
                * IntStream.of(1, 2, 5)
                        .filter(it -> it * power >= least)
                        .findFirst()
                        .orElse(10);
    }

    private static String label(double level) {
        BigDecimal rounded = new BigDecimal(level, new MathContext(12)).stripTrailingZeros();
        return Math.abs(level) >= 1e15
                ? rounded.toString()
                : String.format(Locale.ROOT, "%,." + Math.min(10, Math.max(0, rounded.scale())) + "f", rounded);
    }
}
