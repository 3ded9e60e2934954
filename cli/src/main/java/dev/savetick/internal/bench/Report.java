package dev.savetick.internal.bench;

import java.util.ArrayList;
import java.util.List;

/** What a benchmark measured: named figures, and for some a series of samples and checks that may fail. */
public final class Report {
    private final String title;
    private final List<Figure> figures = new ArrayList<>();
    private final List<Report> samples = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    /** {@code name} is for scripts, and {@code label} for people. */
    public record Figure(String name, String label, double value, String unit) {}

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
