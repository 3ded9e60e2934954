package dev.savetick.internal.drill;

/** The servers crashed or stopped making progress. The drill fails, and what they stored is still checked. */
final class Breakdown extends RuntimeException {
    private static final long serialVersionUID = 1;

    Breakdown(String message) {
        super(message);
    }
}
