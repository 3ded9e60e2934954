package dev.savetick.internal.mutants;

import java.util.BitSet;
import org.objectweb.asm.tree.MethodNode;

/**
 * One small change to one method.
 *
 * @param name stays the same when other methods change, such as {@code Lane.step:NegateConditionals:2}
 * @param method as it is after the change
 * @param seeds those that reach its line in the unchanged code
 */
record Mutant(String name, Class<?> target, MethodNode method, int line, String change, BitSet seeds) {
    boolean replaces(MethodNode other) {
        return method.name.equals(other.name) && method.desc.equals(other.desc);
    }

    @Override
    public String toString() {
        return name + " (line " + line + ", " + change + "; reached by " + seeds.cardinality() + " seeds)";
    }
}
