package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
    static Stream<String> commands() {
        return ShellExamples.withSubcommands(Interlace.commandLine()).stream()
                .map(command -> command.getCommandSpec().qualifiedName());
    }

    /** It reads the help as printed, so an example that the margin has broken in two fails as well. */
    @ParameterizedTest
    @MethodSource("commands")
    void helpEndsWithExamplesOfTheCommandThatParse(String command) {
        Outcome help =
                Outcome.of(Stream.of((command + " --help").split(" ")).skip(1).toArray());

        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Examples:");
        String examples = help.out().split("Examples:\\R")[1];
        assertThat(examples.lines()).allMatch(line -> line.startsWith("  "));
        assertThat(ShellExamples.callsIn(examples)).isNotEmpty().allSatisfy(call -> {
            assertThat(ShellExamples.faultsOf(call)).isEmpty();
            assertThat(ShellExamples.parse(call).asCommandLineList())
                    .anyMatch(called -> called.getCommandSpec().qualifiedName().equals(command));
        });
    }

    @Test
    void completionKnowsCommandsFlagsAndChoices() {
        Outcome completion = Outcome.of("completion");

        assertThat(completion.status()).isZero();
        assertThat(completion.out()).contains("_picocli_interlace_admin_close", "--fcd-output", "WARN_NOBODY");
    }

    @Test
    void examplesAreReadAsAShellWouldReadThem() {
        String shell = """
                JAVA_OPTS=-Xmx1g bin/interlace serve \\
                    --net "old town.xml" & # in the background
                source <(interlace completion)
                ls /var/lib/interlace now
                """;

        assertThat(ShellExamples.callsIn(shell))
                .containsExactly(List.of("serve", "--net", "old town.xml"), List.of("completion"));
    }

    @Test
    void aWrongExampleIsCaught() {
        assertThat(ShellExamples.callsIn("""
                interlace simulated
                interlace simulate --no-such-flag
                interlace serve --port many
                interlace fleet
                interlace admin --server 127.0.0.1:1 close
                """))
                .hasSize(5)
                .allSatisfy(call -> assertThat(ShellExamples.faultsOf(call)).isNotEmpty());
    }
}
