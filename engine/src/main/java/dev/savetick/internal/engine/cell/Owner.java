package dev.savetick.internal.engine.cell;

import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/** The thread that may touch some state of the game, and the way to it. */
public record Owner(Executor executor, BooleanSupplier isCurrent) {
    public Owner {
        Objects.requireNonNull(executor, "executor");
        Objects.requireNonNull(isCurrent, "isOwner");
    }
}
