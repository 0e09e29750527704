package dev.interlace.simulator.demand;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.input.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemandFilesTest extends DemandFixture {
    private static final String XML = "<routes><trip id='a' depart='1' from='x' to='y'/></routes>";
    private static final String CSV = "id,depart,from,to\na,1,x,y\n";

    @ParameterizedTest
    @ValueSource(strings = {XML, "\ufeff\n " + XML, CSV})
    void tellsTheKindByContentZippedOrNot(String content) throws IOException {
        assertThat(outline(read(content))).containsExactly("a 1.0 x>y");
        assertThat(outline(read(gzip(content), 1))).containsExactly("a 1.0 x>y");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                   | is empty
            ~ ~                                  | is empty
            <net><edge/></net>                   | line 1: is a SUMO network, not demand
            <html/>                              | line 1: is not SUMO demand: it starts with <html>
            <routes><vType id='t'/></routes>     | has no <trip>, <vehicle> or <flow>
            <routes>~<trip id='a' dep            | line 2: broken XML
            <!DOCTYPE routes><routes/>           | line 1: not an XML file that can be read
            a,1,x,y                              | line 1: has no header row
            title~id,depart,from~a,1,x           | line 2: the header has no column to
            id,depart (min),from,to~a,1,x,y      | line 1: the header has no column depart
            id,depart,from,to,To~a,1,x,y,z       | line 1: columns 4 and 5 could both be to
            id,depart,from,to~                   | has a header but no trips
            id,depart,from,to~a,1,x,y~~b,2,"x,y~ | line 4: broken CSV
            id;depart;from;to~a;1.234;x;y        | line 2: depart "1.234" could have decimals or thousands
            id,depart,from,to~a,"1,234",x,y      | line 2: depart "1,234" could have decimals or thousands
            """)
    void namesTheFileThePlaceAndTheCause(String lines, String message) {
        assertThatThrownBy(() -> read(lines.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file() + ": " + message);
    }

    @Test
    void severalFilesShareDefinitionsAndIdsInAnyOrder() throws IOException {
        Path trips = Files.writeString(folder.resolve("trips"), """
                <routes><vehicle id='v' depart='5' type='long' route='r'/>
                <trip id='a' depart='0' from='p' to='q'/></routes>""");
        Path types = Files.writeString(
                folder.resolve("types"),
                "<additional><vType id='long' length='9'/><route id='r' edges='m n'/><poi/></additional>");
        Path table = Files.writeString(file(), CSV);

        Demand demand = DemandFiles.read(List.of(table, trips, types), null, 1, VehicleModel.IDEAL);

        assertThat(outline(demand)).containsExactly("a 1.0 x>y", "v 5.0 m>n");
        assertThat(demand.trips().get(1).type().lengthM()).isEqualTo(9);
        assertThat(demand.refusals())
                .containsExactly(
                        new Refusal("a", "line 2 of " + trips + ": duplicate id, first used on line 2 of " + table));
        assertThat(demand.warnings()).containsExactly(types + ": skipped what is not a road trip: 1 <poi> element");
    }

    @Test
    void flowsThatAreDrawnOnlyToBeRefusedAreLimitedToo() {
        String tooLate = "<flow id='f' number='600000' period='100' from='x' to='y'/>\n";
        assertThatThrownBy(() -> routes(tooLate.repeat(10_000)))
                .hasMessageEndingWith(
                        "line 10: <flow id=\"f\"> comes after flows with over 5000000 departures, driven or not");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Улица", "ISO-8859-15, Straße€", "UTF-16, Straße", "UTF-32BE, Straße"})
    void xmlHonoursItsDeclaredEncoding(String encoding, String edge) {
        String xml = "<?xml version='1.0' encoding='" + encoding + "'?>" + XML.replace("'y'", "'" + edge + "'");
        assertThat(outline(read(xml.getBytes(Charset.forName(encoding)), 1))).containsExactly("a 1.0 x>" + edge);
    }

    @Test
    void blankLinesCountAgainstALimit() {
        assertThatThrownBy(() -> read(CSV + "\n".repeat(2_499_999)))
                .hasMessage(file() + ": has over 2500000 lines, which is the limit for a CSV file");
    }

    @Test
    void saysWhatABinaryIs() {
        assertThatThrownBy(() -> read("PK\3\4rest")).hasMessageEndingWith("save the sheet as CSV");
        assertThatThrownBy(() -> read("\177ELF\2\1\1\0\0"))
                .hasMessage(file() + ": line 1: holds binary data, not text");
    }

    @Test
    void saysThatAFileIsMissing() {
        assertThatThrownBy(() -> DemandFiles.read(file(), 1)).hasMessage(file() + ": no such file");
        assertThatThrownBy(() -> DemandFiles.read(folder, 1)).hasMessage(folder + ": is a directory, not a file");
    }

    @ParameterizedTest
    @ValueSource(strings = {XML, CSV})
    void noticesAGzipFileThatIsCutAnywhere(String content) throws IOException {
        byte[] whole = gzip(content);
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut, 1)).isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id;depart;from;to;class;departSpeed\n\"a\";1,5;x;y;bus;max\nb;0:01:02;x;y;;1.234,5\n",
                "<routes><vType id='t' length='4.5'/>"
                        + "<flow id='f' type='t' end='0:0:9' period='exp(1.5)' from='x' to='y'/></routes>"
            })
    void anyDamageGivesSoundTripsOrOneLine(String content) {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            byte[] bytes = content.getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
            try {
                assertThat(read(bytes, 1).trips()).allMatch(trip -> trip.departS() >= 0 && trip.departSpeedMps() >= 0);
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith(file() + ": ").hasLineCount(1);
            }
        }
    }

    private static byte[] gzip(String content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(content.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
