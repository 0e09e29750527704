package dev.interlace.simulator.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void anUnfinishedFileLeavesNoTrace() throws IOException {
        Path path = Files.writeString(folder.resolve("out"), "before");
        try (OutputFile file = new OutputFile(path)) {
            file.write(new byte[] {'x'}, 1);
        }

        assertThat(folder.toFile().list()).containsExactly("out");
        assertThat(path).hasContent("before");
    }

    @Test
    void writesThroughALink() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "before");
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        try (OutputFile file = new OutputFile(link)) {
            file.write(new byte[] {'x'}, 1);
            file.commit();
        }

        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("x");
    }

    @Test
    void gzipsXmlWithRoundedNumbersAndLongValues() throws IOException {
        Path path = folder.resolve("out.xml.gz");
        String huge = "v".repeat(100_000);
        try (OutputFile file = new OutputFile(path)) {
            XmlOutput xml = new XmlOutput(file, "r");
            xml.attribute("a", -0.004).attribute("b", -0.05).attribute("c", 99.999);
            xml.attribute("d", huge).finish();
        }

        try (InputStream in = new GZIPInputStream(Files.newInputStream(path))) {
            assertThat(new String(in.readAllBytes(), "UTF-8"))
                    .endsWith(" a=\"0.00\" b=\"-0.05\" c=\"100.00\" d=\"" + huge + "\"</r>\n");
        }
    }
}
