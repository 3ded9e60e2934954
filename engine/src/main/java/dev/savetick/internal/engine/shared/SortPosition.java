package dev.savetick.internal.engine.shared;

import dev.savetick.internal.jobs.feature.shared.expiring.Position;
import dev.savetick.internal.model.Text;
import dev.savetick.shared.SortKey;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/** A {@link SortKey}. */
public record SortPosition(Position position) implements SortKey {
    public static final SortKey NONE = new SortPosition(Position.NONE);

    private static final int MAX_TEXT_BYTES = 128;

    public static SortKey of(double number) {
        if (Double.isNaN(number)) {
            throw new IllegalArgumentException("NaN cannot be a sort key: it has no place in the order.");
        }
        // Adding zero makes -0.0 the same key as 0.0.
        return new SortPosition(new Position(number + 0.0, null));
    }

    public static SortKey of(String text) {
        return new SortPosition(
                new Position(null, text.isEmpty() ? text : Text.checkName("sort key", text, MAX_TEXT_BYTES)));
    }

    static Position positionOf(SortKey sortKey) {
        return ((SortPosition) Objects.requireNonNull(sortKey, "sortKey")).position;
    }

    @Override
    public OptionalDouble number() {
        return position.number() == null ? OptionalDouble.empty() : OptionalDouble.of(position.number());
    }

    @Override
    public Optional<String> text() {
        return Optional.ofNullable(position.text());
    }

    @Override
    public String toString() {
        return text().map(Text::quote).orElse(Objects.toString(position.number(), "none"));
    }
}
