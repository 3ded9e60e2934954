package dev.savetick;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String MODEL = "dev.savetick.internal.model..";
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.savetick");

    private static DescribedPredicate<JavaAccess<?>> named(String pattern) {
        return DescribedPredicate.describe(
                pattern, access -> (access.getTargetOwner().getName() + "." + access.getName()).matches(pattern));
    }

    @Test
    void theModelDependsOnPlainValuesAlone() {
        classes()
                .that()
                .resideInAPackage(MODEL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        MODEL,
                        "dev.savetick.outcome",
                        "java.lang",
                        "java.lang.invoke",
                        "java.lang.runtime",
                        "java.util",
                        "java.util.function",
                        "java.util.stream",
                        "io.vavr.collection",
                        "io.vavr.control",
                        "io.vavr",
                        "org.jspecify.annotations")
                .check(SOURCE);
    }

    @Test
    void theModelHasNoThreadsClocksOrRandomness() {
        noClasses()
                .that()
                .resideInAPackage(MODEL)
                .should()
                .accessTargetWhere(named(
                        "java\\.lang\\.(System|Thread|Runtime|Process)\\w*\\..*|java\\.util\\.(\\w*Random|Date|Calendar|Timer)\\..*"
                                + "|.*\\.(random\\w*|shuffle|parallel\\w*|wait|notify\\w*)"))
                .check(SOURCE);
    }

    @Test
    void theModelIsImmutable() {
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAPackage(MODEL)
                .should()
                .beFinal()
                .check(SOURCE);
    }

    @Test
    void noFutureIsChainedAndNothingSchedulesItself() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..store..")
                .should()
                .accessTargetWhere(named(
                        "java\\.util\\.concurrent\\.Complet\\w+\\.(then|when|handle|exceptionally|run|supply|apply|accept|allOf|anyOf|join|get).*"
                                + "|java\\.util\\.concurrent\\.Scheduled.*|java\\.util\\.Timer.*|.*\\.sleep"))
                .check(SOURCE);
    }

    @Test
    void jobsSeeNoEngineState() {
        noClasses()
                .that()
                .resideInAPackage("dev.savetick.internal.jobs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.savetick", "dev.savetick.internal.engine..")
                .check(SOURCE);
    }

    @Test
    void noInternalPackagesFormACircle() {
        slices().matching("dev.savetick.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
    }

    @Test
    void jobsAreLayered() {
        requireLayers("jobs", "store", "job", "format", "feature");
    }

    @Test
    void theEngineIsLayered() {
        requireLayers(
                "engine",
                "settings",
                "budget",
                "statistics",
                "loop",
                "operation",
                "cell",
                "trade",
                "message",
                "session",
                "server",
                "recovery",
                "purchase",
                "history",
                "profile",
                "shared",
                "admin");
    }

    @Test
    void theHostReachesASessionOnlyThroughItsCell() {
        noClasses()
                .that()
                .haveSimpleNameEndingWith("Handle")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("SessionEntry")
                .check(SOURCE);
    }

    @Test
    void thereIsNoStaticStateAndNoHook() {
        fields().that().areStatic().should().beFinal().check(SOURCE);
        noClasses()
                .should()
                .accessTargetWhere(named("java\\.sql\\.DriverManager\\..*|.*\\.addShutdownHook"))
                .check(SOURCE);
    }

    /** Each package may use only those before it, and the module has no others. */
    private static void requireLayers(String module, String... lowestFirst) {
        String root = "dev.savetick.internal." + module;
        List<String> allowed = new ArrayList<>();
        for (String layer : lowestFirst) {
            allowed.add(root + "." + layer + "..");
            noClasses()
                    .that()
                    .resideInAPackage(root + "." + layer + "..")
                    .should()
                    .dependOnClassesThat(
                            resideInAPackage(root + "..").and(resideOutsideOfPackages(allowed.toArray(String[]::new))))
                    .check(SOURCE);
        }
        allowed.add(root);
        classes()
                .that()
                .resideInAPackage(root + "..")
                .should()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(SOURCE);
    }
}
