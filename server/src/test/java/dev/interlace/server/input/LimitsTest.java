package dev.interlace.server.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final SizeLimit ONE_MEGABYTE = new SizeLimit(1, "a test");

    @TempDir
    private Path folder;

    private Path file() {
        return folder.resolve("input");
    }

    private Path zipped(int bytes) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file()))) {
            out.write(new byte[bytes]);
        }
        return file();
    }

    private void readXml(String content) throws IOException {
        XmlFile.read(Files.writeString(file(), content, ISO_8859_1), element -> {});
    }

    @Test
    void theLimitIsOnTheUnzippedSizeAndIsMetBeforeAnythingIsRead() throws IOException {
        try (InputStream in = InputFiles.open(zipped(1 << 20), ONE_MEGABYTE)) {
            assertThat(in.readAllBytes()).hasSize(1 << 20);
        }
        Path over = zipped((1 << 20) + 1);
        assertThatThrownBy(() -> InputFiles.open(over, ONE_MEGABYTE))
                .hasMessage(over + ": is larger than 1 MB unzipped, which is the limit for a test");
    }

    @Test
    void anXmlFileMayHave500Megabytes() throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file().toFile(), "rw")) {
            sparse.setLength((500 << 20) + 1);
        }
        assertThatThrownBy(() -> XmlFile.read(file(), element -> {}))
                .hasMessage(file() + ": is larger than 500 MB unzipped, which is the limit for an XML file");
    }

    @Test
    void whatTheParserWouldHoldInMemoryIsLimited() {
        assertThatThrownBy(() -> readXml("<a>\n<b c='" + "x".repeat(17 << 20) + "'/></a>"))
                .hasMessage(file() + ": line 2: has a tag, comment or text of over 16 MB");
        assertThatThrownBy(() -> readXml("<a>".repeat(101)))
                .hasMessage(file() + ": line 1: has elements nested over 100 deep");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void xmlMayComeThroughAPipe() throws IOException, InterruptedException {
        Path source = Files.writeString(folder.resolve("source"), "<a>" + "<b/>".repeat(50_000) + "</a>");
        assertThat(new ProcessBuilder("mkfifo", file().toString()).start().waitFor())
                .isZero();
        Process writer = new ProcessBuilder("cp", source.toString(), file().toString()).start();
        List<XmlElement> elements = new ArrayList<>();
        try {
            XmlFile.read(file(), elements::add);
        } finally {
            writer.destroy();
        }

        assertThat(elements).hasSize(50_001);
    }

    @Test
    void aFullHeapIsBadInput() {
        assertThatThrownBy(() -> InputFiles.withinMemory(file(), () -> new long[Integer.MAX_VALUE]))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file() + ": does not fit", "-Xmx");
    }

    @Test
    void aLongValueLeavesThePlaceAndTheCauseInSight() {
        assertThat(new InputException(file(), 3, "x".repeat(1 << 20) + " is wrong").getMessage())
                .hasSizeLessThan(1000)
                .startsWith(file() + ": line 3: x")
                .endsWith("x is wrong");
    }

    @Test
    void binaryMapsAreToldApart() {
        assertThatThrownBy(() -> readXml("\0\0\0\r\n\tOSMHeader\30")).hasMessageContaining("osmium cat");
        assertThatThrownBy(() -> readXml("BZh91AY&SY\1\2")).hasMessageContaining("packed with bzip2");
    }
}
