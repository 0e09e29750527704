package dev.interlace.server.app;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class FlagDefaultsTest {
    @TempDir
    Path folder;

    private static CommandSpec parse(Map<String, String> environment, String... flags) {
        CommandLine line = CommandLines.of(new ServeCommand()).setDefaultValueProvider(new FlagDefaults(environment));
        line.parseArgs(flags);
        return line.getCommandSpec();
    }

    private static String value(CommandSpec command, String flag) {
        return String.valueOf(command.findOption(flag).<Object>getValue());
    }

    @Test
    void aFlagBeatsTheEnvironmentWhichBeatsTheFile() throws IOException {
        Path file = Files.writeString(
                folder.resolve("serve.conf"),
                "# Ours\nport = 1\nmax-trips=2\r\n\ndata-dir = \"C:\\new town\"\ninsecure = true\n");

        CommandSpec command =
                parse(Map.of("INTERLACE_PORT", "3", "INTERLACE_MAX_TRIPS", "4"), "--port=5", "--config=" + file);

        assertThat(value(command, "--port")).isEqualTo("5");
        assertThat(value(command, "--max-trips")).isEqualTo("4");
        assertThat(value(command, "--data-dir")).isEqualTo("C:\\new town");
        assertThat(value(command, "--insecure")).isEqualTo("true");
        assertThat(value(command, "--host")).isEqualTo("127.0.0.1");
    }

    @Test
    void theEnvironmentMayNameAFileThatNotepadSaved() throws IOException {
        Path file = Files.writeString(folder.resolve("serve.conf"), "\uFEFFPort = 7\r\n", UTF_16LE);

        assertThat(value(parse(Map.of("INTERLACE_CONFIG", file.toString())), "--port"))
                .isEqualTo("7");
    }

    /** The paths of a JVM in the POSIX locale have no umlauts, so this takes a setting that is plain text. */
    @Test
    void aFileInWindows1252IsReadAsItWasWritten() throws IOException {
        Path file = Files.writeString(
                folder.resolve("serve.conf"), "# für uns\r\nhost = München\r\n", Charset.forName("windows-1252"));

        assertThat(value(parse(Map.of(), "--config=" + file), "--host")).isEqualTo("München");
    }

    @Test
    void aCommentInAnotherEncodingLeavesItsValueAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("serve.conf"), "host = München");
        Files.writeString(file, " # café\n", Charset.forName("windows-1252"), StandardOpenOption.APPEND);

        assertThat(value(parse(Map.of(), "--config=" + file), "--host")).isEqualTo("München");
    }

    @Test
    void aTildeIsTheHomeDirectoryInAFileAndInAFlag() throws IOException {
        Path file = Files.writeString(folder.resolve("serve.conf"), "data-dir = ~/state\n");
        String home = Objects.toString(System.getenv("HOME"), System.getProperty("user.home"));

        CommandSpec command = parse(Map.of(), "--config=" + file, "--tls-key=~/key");

        assertThat(value(command, "--data-dir"))
                .isEqualTo(Path.of(home, "state").toString());
        assertThat(value(command, "--tls-key")).isEqualTo(Path.of(home, "key").toString());
    }

    @Test
    void theVariableThatKubernetesSetsForAServiceOfOurNameIsNoPort() {
        assertThat(value(parse(Map.of("INTERLACE_PORT", "tcp://10.0.0.1:50051")), "--port"))
                .isEqualTo("50051");
    }

    @ParameterizedTest
    @CsvSource({
        "prot = 1, line 1: \"prot\" is no setting",
        "port =, line 1: port has no value",
        "port 1, line 1: must be NAME = VALUE",
        "port=1;port=2, line 2: port is set twice"
    })
    void aBadLineIsNamed(String lines, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("serve.conf"), lines.replace(';', '\n'));

        assertThatThrownBy(() -> parse(Map.of(), "--config=" + file)).hasMessageContaining(cause);
    }

    @Test
    void aCommentAfterAValueAndANoBreakSpaceAreNoPartOfIt() throws IOException {
        Path file =
                Files.writeString(folder.resolve("serve.conf"), "port\u00a0= 7 # ours\ndata-dir = \"a #1\" ; too\n");

        CommandSpec command = parse(Map.of(), "--config=" + file);

        assertThat(value(command, "--port")).isEqualTo("7");
        assertThat(value(command, "--data-dir")).isEqualTo("a #1");
    }
}
