package dev.savetick.internal.mutants;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodNode;
import org.pitest.bytecode.analysis.ClassTree;
import org.pitest.classinfo.ClassName;
import org.pitest.classpath.ClassloaderByteArraySource;
import org.pitest.mutationtest.build.CompoundMutationInterceptor;
import org.pitest.mutationtest.build.InterceptorParameters;
import org.pitest.mutationtest.build.MutationInterceptor;
import org.pitest.mutationtest.build.MutationInterceptorFactory;
import org.pitest.mutationtest.config.ReportOptions;
import org.pitest.mutationtest.engine.Location;
import org.pitest.mutationtest.engine.MutationDetails;
import org.pitest.mutationtest.engine.gregor.GregorMutater;
import org.pitest.mutationtest.engine.gregor.config.Mutator;

/** All that PIT's default mutators make of the protocol code, and a seeded choice among it. */
final class Sample {
    /** PIT's own filters for code that the compiler wrote, for logging, and for changes that change nothing. */
    private static final Pattern FILTERS = Pattern.compile(".*[.](javafeatures|logging|equivalent)");

    private final ClassloaderByteArraySource source = ClassloaderByteArraySource.fromContext();
    private final Map<String, MutationDetails> all = new HashMap<>();

    // A static initialiser does not run again when its class is swapped.
    private final GregorMutater mutater =
            new GregorMutater(source, method -> !method.getName().equals("<clinit>"), Mutator.newDefaults());

    /** {@code protocol} matches the paths of class files in the jar. */
    Sample(Path jar, Pattern protocol) throws IOException {
        MutationInterceptor filters = filters();
        try (FileSystem zip = FileSystems.newFileSystem(jar);
                Stream<Path> files = Files.walk(zip.getPath("dev"))) {
            files.map(Path::toString)
                    .filter(file ->
                            file.endsWith(".class") && protocol.matcher(file).find())
                    .sorted()
                    .forEach(file -> add(file.substring(0, file.lastIndexOf('.')), filters));
        }
    }

    int population() {
        return all.size();
    }

    /** Each name draws its own lot, so a change to the code leaves most of a sample as it was. */
    List<String> draw(long seed, int count) {
        Map<String, UUID> lots = new HashMap<>();
        all.keySet()
                .forEach(
                        name -> lots.put(name, UUID.nameUUIDFromBytes((seed + name).getBytes(StandardCharsets.UTF_8))));
        return all.keySet().stream()
                .sorted(Comparator.comparing(lots::get))
                .limit(count)
                .sorted()
                .toList();
    }

    Mutant make(String name) throws ClassNotFoundException {
        MutationDetails details = all.get(name);
        if (details == null) {
            throw new IllegalArgumentException("There is no mutant " + name + ".");
        }
        Location place = details.getId().getLocation();
        MethodNode method = Classes.parse(mutater.getMutation(details.getId()).getBytes()).methods.stream()
                .filter(it -> it.name.equals(place.getMethodName()) && it.desc.equals(place.getMethodDesc()))
                .findFirst()
                .orElseThrow();
        return new Mutant(
                name,
                Class.forName(details.getClassName().asJavaName()),
                method,
                details.getLineNumber(),
                details.getDescription().replaceAll("\\w+/", ""),
                new BitSet());
    }

    private void add(String className, MutationInterceptor filters) {
        filters.begin(ClassTree.fromBytes(source.getBytes(className).orElseThrow()));
        Collection<MutationDetails> kept =
                filters.intercept(mutater.findMutations(ClassName.fromString(className)), mutater);
        filters.end();
        List<MutationDetails> ordered = new ArrayList<>(kept);
        ordered.sort(Comparator.comparing(MutationDetails::getLineNumber).thenComparing(MutationDetails::getId));
        for (MutationDetails details : ordered) {
            String stem = String.format(
                    "%s.%s:%s:",
                    className.replaceAll(".*/", ""),
                    details.getMethod().replaceAll("lambda[$]|[$]\\d+|[<>]", ""),
                    details.getMutator().replaceAll(".*[.]|(Vals)?Mutator", ""));
            int ordinal = 1;
            while (all.putIfAbsent(stem + ordinal, details) != null) {
                ordinal++;
            }
        }
    }

    private MutationInterceptor filters() {
        InterceptorParameters parameters =
                new InterceptorParameters(null, new ReportOptions(), null, source, null, null, null);
        return new CompoundMutationInterceptor(ServiceLoader.load(MutationInterceptorFactory.class).stream()
                .filter(it -> FILTERS.matcher(it.type().getPackageName()).matches())
                .map(ServiceLoader.Provider::get)
                .filter(factory -> factory.provides().isOnByDefault())
                .map(factory -> factory.createInterceptor(parameters))
                .toList());
    }
}
