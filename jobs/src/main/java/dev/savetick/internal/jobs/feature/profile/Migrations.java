package dev.savetick.internal.jobs.feature.profile;

import dev.savetick.data.Json;
import dev.savetick.internal.jobs.format.MigrationLevel;
import dev.savetick.internal.jobs.job.GameCode;
import dev.savetick.internal.jobs.job.Refusal;
import dev.savetick.outcome.Reason;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * A game's migration steps, oldest first.
 *
 * @param anyVersion for tools: data of any version is taken as it is
 * @param fillsIn whether the type takes what is missing from its template, so that an emptied profile has nothing to migrate
 * @param usualBasis that of a small profile which has been through all the steps
 */
public record Migrations(List<Migration> steps, boolean anyVersion, boolean fillsIn, Basis usualBasis) {
    public static final Migrations AS_STORED = new Migrations(List.of(), true, false);

    /** {@code compatible} says that servers without this step can still use its result. */
    public record Migration(UnaryOperator<Json> change, boolean compatible) {}

    public record Migrated(Json json, MigrationLevel level) {}

    public Migrations(List<Migration> steps, boolean anyVersion, boolean fillsIn) {
        this(steps, anyVersion, fillsIn, new Basis(levelAfter(steps), List.of(), null));
    }

    public MigrationLevel level() {
        return usualBasis.level();
    }

    /** Whether a newer server has migrated that data further. */
    public boolean isBehind(MigrationLevel stored) {
        return !anyVersion && stored.version() > steps.size();
    }

    /** An equal basis, and for most sessions the same object. */
    public Basis shared(Basis basis) {
        return usualBasis.equals(basis) ? usualBasis : basis;
    }

    private static MigrationLevel levelAfter(List<Migration> steps) {
        int oldestReader = steps.size();
        while (oldestReader > 0 && steps.get(oldestReader - 1).compatible()) {
            oldestReader--;
        }
        return new MigrationLevel(steps.size(), oldestReader);
    }

    /** The shape that values have on this server, given that of the stored data. */
    public MigrationLevel shapeFor(MigrationLevel stored) {
        return anyVersion ? stored : level();
    }

    public Migrated apply(Json stored, MigrationLevel level) {
        return apply(stored, level, (version, json) -> json);
    }

    /** {@code between} may change the data at each version that it has on the way, the first and the last included. */
    public Migrated apply(Json stored, MigrationLevel level, BiFunction<Integer, Json, Json> between) {
        if (!anyVersion && level.oldestReader() > steps.size()) {
            throw new Refusal(
                    Reason.TOO_NEW,
                    "The data has been through " + level.version() + " migrations, and this server knows only "
                            + steps.size() + ". Update this server.");
        }
        Json json = between.apply(level.version(), stored);
        for (int step = level.version(); step < steps.size(); step++) {
            UnaryOperator<Json> change = steps.get(step).change();
            Json before = json;
            String name = "Migration " + (step + 1);
            json = fillsIn && before.equals(Json.object())
                    ? before
                    : GameCode.call(
                            Reason.INVALID, name + " failed", () -> GameCode.watched(name, () -> change.apply(before)));
            json = between.apply(step + 1, json);
        }
        return new Migrated(json, level.version() < steps.size() ? level() : level);
    }
}
