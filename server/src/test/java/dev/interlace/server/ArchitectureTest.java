package dev.interlace.server;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "network",
            "motion",
            "steering",
            "ground",
            "interlocking",
            "timetable",
            "coordination",
            "routing",
            "loop",
            "dispatch.link",
            "dispatch.trip",
            "dispatch.authority",
            "dispatch.persistence",
            "dispatch.handover",
            "dispatch.incident",
            "dispatch.admission",
            "dispatch.planning",
            "dispatch",
            "stored",
            "codec",
            "members",
            "rpc",
            "input",
            "maps",
            "storage",
            "tls",
            "group",
            "web",
            "app",
            "embedded");

    private static final String[] CORE = packages(LAYERS.subList(0, LAYERS.indexOf("stored")));
    private static final JavaClasses SERVER = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.interlace.server");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "dev.interlace.server." + layer).toArray(String[]::new);
    }

    @Test
    void dataFlowsOneWay() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(SERVER);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
                    .check(SERVER);
        }
    }

    @Test
    void theInterlockingKnowsNothingButShapes() {
        noClasses()
                .that()
                .resideInAPackage("..server.interlocking")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(LAYERS.stream()
                        .filter(layer -> !List.of("ground", "interlocking").contains(layer))
                        .toList()))
                .check(SERVER);
    }

    @Test
    void onlyATripsTransitionsBookPlansForVehicles() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.dispatch\\.(trip\\.Bookings|InstantHandover)")
                .should()
                .accessTargetWhere(targetOwner(type(Timetable.class)).and(target(nameMatching("book|release"))))
                .check(SERVER);
    }

    @Test
    void planningSeesOnlyAViewOfTheTimetable() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of(
                        "coordination", "routing", "dispatch.handover", "dispatch.incident", "dispatch.planning")))
                .should()
                .dependOnClassesThat(type(Timetable.class))
                .check(SERVER);
    }

    @Test
    void onlyTheSettlingStepActsOnEffects() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Dispatcher.class, Effects.class)
                .should()
                .accessTargetWhere(targetOwner(type(Effects.class)).and(target(nameMatching("take.*|issueOrders"))))
                .orShould()
                .accessTargetWhere(targetOwner(type(Commits.class)).and(target(nameMatching("store|whenStored"))))
                .check(SERVER);
    }

    @Test
    void dispatchHasNoFieldThatAnotherClassCouldWrite() {
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAPackage("..server.dispatch..")
                .and()
                .areNotFinal()
                .should()
                .bePrivate()
                .check(SERVER);
    }

    @Test
    void theCoreKnowsNoProtocolFileThreadOrWallClock() {
        noClasses()
                .that()
                .resideInAnyPackage(CORE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.interlace.v1",
                        "io.grpc..",
                        "com.google.protobuf..",
                        "java.io..",
                        "java.nio.file..",
                        "java.net..",
                        "java.time..",
                        "java.util.concurrent..")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .check(SERVER);
    }
}
