package dev.savetick.internal.mutants;

import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Notes which seeds reach the line of each mutant, since no other seed can tell it from the real code. */
public final class Reach {
    private static List<Mutant> mutants = List.of();
    private static int seed;

    private Reach() {}

    /** Called by the marked lines. */
    public static void hit(int index) {
        mutants.get(index).seeds().set(seed);
    }

    static void begin(int nextSeed) {
        seed = nextSeed;
    }

    static void markLinesOf(List<Mutant> chosen) {
        mutants = chosen;
        Classes.swap(
                chosen,
                (mutant, node) -> node.methods.stream()
                        .filter(mutant::replaces)
                        .forEach(method -> mark(method, mutant.line(), chosen.indexOf(mutant))));
    }

    /** After each label too, since a jump may land in the middle of a line. */
    private static void mark(MethodNode method, int line, int index) {
        int current = -1;
        boolean entered = false;
        for (AbstractInsnNode step : method.instructions.toArray()) {
            current = step instanceof LineNumberNode number ? number.line : current;
            entered |= step instanceof LabelNode;
            if (step.getOpcode() >= 0) {
                if (entered && current == line) {
                    method.instructions.insertBefore(step, new LdcInsnNode(index));
                    method.instructions.insertBefore(
                            step,
                            new MethodInsnNode(
                                    Opcodes.INVOKESTATIC, Reach.class.getName().replace('.', '/'), "hit", "(I)V"));
                }
                entered = false;
            }
        }
    }
}
