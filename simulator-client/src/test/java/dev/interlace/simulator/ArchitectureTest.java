package dev.interlace.simulator;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SIMULATOR = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.interlace.simulator");

    @Test
    void onlyTheEmbeddingCodeSeesMoreOfTheServerThanItsInputHelpers() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..simulator.embedded", "..simulator.torture")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("dev.interlace.server..").and(not(resideInAPackage("..server.input"))))
                .check(SIMULATOR);
    }

    @Test
    void vehiclesReachTheServerThroughTheSdkAlone() {
        noClasses()
                .that()
                .resideInAPackage("..simulator.fleet")
                .and()
                .haveNameNotMatching(".*\\.(World|MapQuery|Operator(\\$.*)?)")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "dev.interlace.v1", "dev.interlace.server..")
                .check(SIMULATOR);
    }

    @Test
    void theControllerKnowsItsSensorsAndTheSdkAndNothingElse() {
        classes()
                .that()
                .resideInAPackage("..simulator.control")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..simulator.control", "dev.interlace.sdk", "java.lang..", "java.util", "org.jspecify..")
                .check(SIMULATOR);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("dev.interlace.simulator.(*)..")
                .should()
                .beFreeOfCycles()
                .check(SIMULATOR);
    }
}
