package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.MissingParameterException;

/** Keeps the README, the manual and the examples' READMEs true to the product. */
class ManualTest {
    @TempDir
    private Path folder;

    @Test
    void linksLeadToFilesAndHeadings() throws IOException {
        assertThat(ManualPage.all())
                .isNotEmpty()
                .allSatisfy(page -> assertThat(page.brokenLinks()).isEmpty());
    }

    @Test
    void commandsInShellBlocksParse() throws IOException {
        List<List<String>> calls = ManualPage.all().stream()
                .flatMap(page -> page.blocks("sh", "bash", "console").stream())
                .flatMap(block -> ShellExamples.callsIn(block).stream())
                .toList();

        assertThat(calls)
                .isNotEmpty()
                .allSatisfy(call -> assertThat(ShellExamples.faultsOf(call)).isEmpty());
    }

    /** A sentence may name a command without all that it requires. */
    @Test
    void commandsInSentencesHaveNothingUnknown() throws IOException {
        List<List<String>> calls = ManualPage.all().stream()
                .flatMap(page -> page.codeSpans().stream())
                .flatMap(span -> ShellExamples.callsIn(span).stream())
                .toList();

        assertThat(calls)
                .isNotEmpty()
                .allSatisfy(call ->
                        assertThat(ShellExamples.faultsOf(call)).allMatch(MissingParameterException.class::isInstance));
    }

    @Test
    void javaSamplesCompile() throws IOException {
        List<String> samples = ManualPage.all().stream()
                .flatMap(page -> page.blocks("java").stream())
                .toList();

        assertThat(samples)
                .isNotEmpty()
                .allSatisfy(
                        sample -> assertThat(JavaSample.compile(sample, folder)).isEmpty());
    }

    @Test
    void theTestKitsSamplesPassTheirOwnAssertions() throws Exception {
        List<String> samples =
                ManualPage.read(ManualPage.ROOT.resolve("docs/testkit.md")).blocks("java");

        assertThat(samples).isNotEmpty();
        for (String sample : samples) {
            assertThat(JavaSample.compile(sample, folder)).isEmpty();
            JavaSample.run(folder);
        }
    }

    @Test
    void aWrongSampleIsCaught() throws IOException {
        assertThat(JavaSample.compile("Vehicle.builder().wheels(3);", folder)).contains("wheels");

        assertThat(JavaSample.compile("fail(\"untrue\");", folder)).isEmpty();
        assertThatThrownBy(() -> JavaSample.run(folder)).hasMessage("untrue");
    }

    @Test
    void aBrokenLinkIsCaught() throws IOException {
        Files.writeString(folder.resolve("other.md"), "# Map: `serve` only\n## Twice\n## Twice\n");
        Path page = Files.writeString(folder.resolve("page.md"), """
                # Top
                [a](#top) [b](other.md#map-serve-only) [c](other.md#twice-1) [d](https://example.org/) `[e](code.md)`

                | [f](#bottom) | [g](other.md#top) | [h](absent.md) | ![i](absent.png) |
                """);

        assertThat(ManualPage.read(page).brokenLinks())
                .containsExactly("#bottom", "other.md#top", "absent.md", "absent.png");
    }
}
