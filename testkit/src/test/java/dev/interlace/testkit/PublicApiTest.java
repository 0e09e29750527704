package dev.interlace.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class PublicApiTest {
    @Test
    void isOneClassThatShowsOnlyTheSdkAndTheJdk() {
        List<JavaClass> visible = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackagesOf(TestServer.class).stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .toList();

        assertThat(visible).extracting(JavaClass::getSimpleName).containsExactly("TestServer");
        assertThat(visible.get(0).getMembers())
                .filteredOn(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatExtracting(member -> member.getAllInvolvedRawTypes())
                .filteredOn(type -> !type.isPrimitive())
                .isNotEmpty()
                .allMatch(type -> type.getPackageName().matches("java\\..*|dev\\.interlace\\.(sdk|testkit)"));
    }
}
