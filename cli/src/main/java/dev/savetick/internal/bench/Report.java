package dev.savetick.internal.bench;

import java.util.ArrayList;
import java.util.List;

/** What a benchmark measured: named figures, and for some a series of samples and checks that may fail. */
public final class Report implements java.io.Serializable {
    private static final long serialVersionUID = 1;

    private final String title;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Report> samples = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** {@code name} is for scripts, and {@code label} for people. */
    public record Figure(String name, String label, double value, String unit) implements java.io.Serializable {}

    Report(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    public List<Figure> figures() {
        return List.copyOf(figures);
    }

    public List<Report> samples() {
        return List.copyOf(samples);
    }

    public List<String> failures() {
        return List.copyOf(failures);
    }

    public double value(String name) {
        return figures.stream()
                .filter(figure -> figure.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No figure is named " + name))
                .value;
    }

    Report add(String name, String label, double value, String unit) {
        if (!Double.isFinite(value)) {
            throw Failure.of("Too little happened to measure " + label + ". Run for longer, or with more players.");
        }
        figures.add(new Figure(name, label, value, unit));
        return this;
    }

    boolean has(String name) {
        return figures.stream().anyMatch(figure -> figure.name.equals(name));
    }

    Report addAll(String namePrefix, String labelPrefix, Report other) {
        other.figures.forEach(it -> add(named(namePrefix, it.name), labelPrefix + it.label, it.value, it.unit));
        return this;
    }

    static String named(String prefix, String name) {
        return prefix.isEmpty() ? name : prefix + Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    /** Adds the figures of a trial on this release. */
    Report measure(String database, Trial trial) {
        try (Scratch scratch = new Scratch(database)) {
            return addAll("", "", trial.measure(scratch.place()));
        }
    }

    Report ratio(String name, String label, String dividend, String divisor) {
        return add(name, label, value(dividend) / value(divisor), "x");
    }

    void sample(Report sample) {
        samples.add(sample);
    }

    void fail(String why) {
        failures.add(why);
    }
}
