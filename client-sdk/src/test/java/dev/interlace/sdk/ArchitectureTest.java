package dev.interlace.sdk;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SDK = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.interlace.sdk");

    @Test
    void dependsOnTheProtocolAndItsLibrariesOnly() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.interlace.sdk", "dev.interlace.v1", "io.grpc", "com.google..", "org.jspecify..", "java..")
                .check(SDK);
    }

    @Test
    void thePublicApiShowsNoProtobufTypes() {
        List<String> shown = SDK.stream()
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .filter(type -> type.getEnclosingClass()
                        .map(outer -> outer.getModifiers().contains(JavaModifier.PUBLIC))
                        .orElse(true))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName)
                .toList();

        assertThat(shown)
                .contains("io.grpc.Channel")
                .noneMatch(name -> name.matches("(dev.interlace.v1|com.google).*"));
    }

    /** So a time of day that is wrong, or jumps, cannot matter. */
    @Test
    void nothingReadsTheWallClock() {
        noClasses()
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.time\\.(?!Duration$).*|java\\.util\\.(Date|.*Calendar|Timer)")
                .check(SDK);
    }

    @Test
    void timeComesFromTheScheduler() {
        noClasses()
                .that()
                .doNotImplement(Scheduler.class)
                // It times real sockets, which no virtual time has.
                .and()
                .doNotBelongToAnyOf(GroupMember.class)
                .should()
                .callMethod(System.class, "nanoTime")
                .check(SDK);
    }
}
