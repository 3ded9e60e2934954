package dev.savetick.internal.mutants;

import java.lang.instrument.ClassDefinition;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.pitest.classpath.ClassloaderByteArraySource;

/** Swaps classes in this JVM, so that the rest of the code stays compiled from one mutant to the next. */
public final class Classes {
    private static final Map<Class<?>, byte[]> ORIGINALS = new HashMap<>();
    private static final Map<Class<?>, byte[]> LOADED = new HashMap<>();
    private static @Nullable Instrumentation instrumentation;
    private static List<Mutant> active = List.of();

    private Classes() {}

    public static void premain(@Nullable String options, Instrumentation given) {
        instrumentation = given;
    }

    static ClassNode parse(byte[] code) {
        ClassNode node = new ClassNode();
        new ClassReader(code).accept(node, ClassReader.SKIP_FRAMES);
        return node;
    }

    /** No two may change the same method. */
    static void mutate(List<Mutant> mutants) {
        if (!mutants.equals(active)) {
            swap(mutants, (mutant, node) -> node.methods.replaceAll(it -> mutant.replaces(it) ? mutant.method() : it));
            active = List.copyOf(mutants);
        }
    }

    /** Edits the class of each mutant. Every other class gets its own code back. */
    static void swap(List<Mutant> mutants, BiConsumer<Mutant, ClassNode> edit) {
        Map<Class<?>, ClassNode> edited = new HashMap<>();
        mutants.forEach(it -> edit.accept(it, edited.computeIfAbsent(it.target(), target -> parse(original(target)))));
        List<ClassDefinition> changes = new ArrayList<>();
        ORIGINALS.forEach((target, original) -> {
            byte[] code = edited.containsKey(target) ? write(edited.get(target), original) : original;
            if (!Arrays.equals(LOADED.put(target, code), code)) {
                changes.add(new ClassDefinition(target, code));
            }
        });
        try {
            Objects.requireNonNull(instrumentation).redefineClasses(changes.toArray(ClassDefinition[]::new));
        } catch (ClassNotFoundException | UnmodifiableClassException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] original(Class<?> target) {
        return ORIGINALS.computeIfAbsent(
                target,
                it -> ClassloaderByteArraySource.fromContext()
                        .getBytes(it.getName())
                        .orElseThrow());
    }

    /** The constants keep their order: HotSpot loses the fields of some classes whose constants have moved. */
    private static byte[] write(ClassNode node, byte[] original) {
        ClassWriter writer = new ClassWriter(new ClassReader(original), ClassWriter.COMPUTE_FRAMES);
        node.accept(writer);
        return writer.toByteArray();
    }
}
