package dev.savetick.internal.cli;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class PackagesTest {
    @Test
    void thoseOfTheCommandAndTheSimulatorFormNoCircle() {
        slices().matching("dev.savetick.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages(
                                "dev.savetick.internal.cli",
                                "dev.savetick.internal.bench",
                                "dev.savetick.internal.drill",
                                "dev.savetick.internal.simulator"));
    }
}
