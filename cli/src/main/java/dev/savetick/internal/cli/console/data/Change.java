package dev.savetick.internal.cli.console.data;

/**
 * One difference between two values, in short texts that keep neither alive.
 *
 * @param source where it was in the earlier value
 * @param target where it is in the later one, or where something that was removed would go back
 * @param item what names the element of a list in which the change lies, or empty
 * @param amount by how much a number changed, or empty
 */
public record Change(Kind kind, String source, String target, String item, String before, String after, String amount) {
    public enum Kind {
        ADDED,
        REMOVED,
        /** A slot that held something now holds null. */
        EMPTIED,
        CHANGED,
        REORDERED
    }

    public String pointer() {
        return kind == Kind.REMOVED ? source : target;
    }

    public boolean isLoss() {
        return (kind == Kind.REMOVED || kind == Kind.EMPTIED) && Pointers.fitsLink(source);
    }
}
