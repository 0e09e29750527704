package dev.interlace.simulator.demand;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.interlace.simulator.output.CsvText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvDemandTest extends DemandFixture {
    private static final String CLEAN = "id,depart,from,to\n007,0.5,-E0,Straße#1\nb,3723,x,y\n";
    private static final List<String> TRIPS = List.of("007 0.5 -E0>Straße#1", "b 3723.0 x>y");

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "id,depart,from,to\r007,0.5,-E0,Straße#1\rb,3723,x,y",
                "id;depart;from;to\r\n007;0,5;-E0;Straße#1\r\nb;3.723;x;y\r\n",
                "sep=;\nid;depart;from;to\n007;0,5;-E0;Straße#1\nb;3 723,0;x;y\n",
                "id\tdepart\tfrom\tto\n007\t0,5\t-E0\tStraße#1\nb\t3723\tx\ty\n",
                "\"id\";\"depart\";\"from\";\"to\"\n\"007\";0.5;\"-E0\";\"Straße#1\"\n\"b\";3723;\"x\";\"y\"\n",
                " To , FROM,Depart (s),Trip_ID\nStraße#1 , \"-E0\" ,\"0,5\",007\u00a0\ny,x,3.723E+03,b\n",
                "Trips, from the survey,,\n\n,id,depart,from,to,\n,,,,,\n,007,0.5,-E0,Straße#1,\n\n,b,\"3,723\",x,y,\n",
                "id,depart,from,to\n,[s],,\n# morning, early\n007,0.5,-E0,Straße#1\nb,3723,x,y\nTotal,3723.5,,\n",
                "```csv\n" + CLEAN + "```\n",
                "id,depart,from,to\n007,０．５,-E0,Straße#1\nb,１：０２：０３,x,y\n",
                "id,Departure time (hh:mm:ss),from,to\n007,0:00:00.5,-E0,Straße#1\nb,1:02:03,x,y\n",
                ",id,depart in seconds,from,to\n,007,0.5,-E0,Straße#1\n,b,3723,x,y\n,Total,3723.5,,\n",
                "id;depart;from;to\n007;00:00:00,5;-E0;Straße#1\nb;1:02:03 AM;x;y\n",
                "id,depart,from,to\n=\"007\",0.5,'-E0,Straße#1\n\ufeffid,depart,from,to\nb,1:02:03,x,y\n"
            })
    void readsWhatSpreadsheetsSaveAsTheCleanFile(String csv) {
        Demand demand = read(csv);
        assertThat(outline(demand)).isEqualTo(TRIPS);
        assertThat(demand.refusals()).isEmpty();
        assertThat(demand.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-32LE, true",
        "UTF-32BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false"
    })
    void readsEveryFormOfUnicode(String encoding, boolean marked) {
        Demand demand = read(((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding)), 1);
        assertThat(outline(demand)).isEqualTo(TRIPS);
        assertThat(demand.warnings()).isEmpty();
    }

    @Test
    void showsWhatItMadeOfALegacyCodePage() {
        Demand demand = read(CLEAN.getBytes(Charset.forName("windows-1252")), 1);
        assertThat(outline(demand)).isEqualTo(TRIPS);
        assertThat(demand.warnings()).singleElement().asString().contains("Windows-1252", "line 2", "Straße#1");
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, Улица", "windows-1250, Łódź", "Shift_JIS, 表ポ通り", "GBK, 长安街", "x-MacRoman, Straße"})
    void readsTheCodePageThatIsNamedAndStillKnowsUnicode(String name, String edge) throws IOException {
        Charset codePage = Charset.forName(name);
        for (Charset saved : List.of(codePage, UTF_8, UTF_16)) {
            Files.writeString(file(), "id,depart,from,to\na,1,x," + edge, saved);
            Demand demand = DemandFiles.read(List.of(file()), codePage, 1, VehicleModel.IDEAL);
            assertThat(outline(demand)).containsExactly("a 1.0 x>" + edge);
            assertThat(demand.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "-E0", "1E5", "4711#2", "=1+1", "@a", "+\"b\",c", "Mar1", "TRUE", "'-x"})
    void anIdThatASpreadsheetWouldChangeIsWrittenAsTextAndReadBack(String id) {
        String cell = CsvText.keptAsText(id);
        assertThat(cell).startsWith("=\"");
        String csv = CsvText.of(List.of("id", "depart", "from", "to"), List.of(List.of(cell, "1", cell, "Straße")));
        assertThat(csv).startsWith("\ufeff");
        assertThat(outline(read(csv))).containsExactly(id + " 1.0 " + id + ">Straße");
    }

    @Test
    void doesNotTakeDamagedUtf8ForALegacyCodePage() {
        byte[] bytes = CLEAN.getBytes(UTF_8);
        bytes[bytes.length - 2] = (byte) 0xEB;
        assertThatThrownBy(() -> read(bytes, 1)).hasMessageContaining("line 3: has a character that is damaged");
    }

    @Test
    void readsTheOptionalColumnsAndNamesTheOthers() {
        Demand demand = read("""
                id,depart,from,to,via,Type,departSpeed,colour
                a,0,x,y,p q,Bus,MAX,red
                b,1,x,y,,car,"2,5"
                c,2,x,y
                d,3,x,y,,tram
                """);
        assertThat(demand.trips())
                .extracting(trip -> trip.type().vehicleClass(), TripOrder::departSpeedMps, TripOrder::viaEdges)
                .containsExactly(
                        tuple("bus", 100 / 3.6, List.of("p", "q")),
                        tuple("passenger", 2.5, List.of()),
                        tuple("passenger", 0.0, List.of()));
        assertThat(demand.warnings())
                .containsExactly(
                        file() + ": columns that were not read: colour",
                        file() + ": skipped what is not a road trip: 1 tram vehicle");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , | 1.234     | 7   | 1.234
            ; | 1,234     | 7   | 1.234
            ; | 1.234     | 0.5 | 1.234
            ; | 1.234     | 0,5 | 1234
            ; | 1,234     | 0.5 | 1234
            ; | 1.234.567 | 7   | 1234567
            ; | 1.234,5   | 7   | 1234.5
            ; | 1,234.5   | 7   | 1234.5
            ; | 0.234     | 0,5 | 0.234
            """)
    void findsTheDecimalMark(String separator, String depart, String otherDepart, double expectedS) {
        Demand demand = read("id|depart|from|to\na|%s|x|y\nb|%s|x|y"
                .formatted(depart, otherDepart)
                .replace("|", separator));
        assertThat(demand.trips())
                .filteredOn(trip -> trip.id().equals("a"))
                .extracting(TripOrder::departS)
                .containsExactly(expectedS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v,1,x         | it has no to
            v,,x,y        | it has no depart
            v,n/a,x,y     | depart "n/a" is not a time
            v,8:30,x,y    | depart "8:30" could be h:m or m:s
            v,1,5,x,y     | it has 5 cells but the header has 4
            v,1,#NAME?,y  | from "#NAME?" is a spreadsheet's error
            """)
    void refusesAFaultyRowByNameAndGoesOn(String row, String cause) {
        Demand demand = read(CLEAN + row);
        assertThat(outline(demand)).isEqualTo(TRIPS);
        assertThat(demand.refusals()).extracting(Refusal::tripId).containsExactly("v");
        assertThat(demand.refusals().get(0).cause()).startsWith("line 4: " + cause);
    }

    @Test
    void refusesADuplicateId() {
        assertThat(read(CLEAN + "b,0,p,q").refusals())
                .containsExactly(new Refusal("b", "line 4: duplicate id, first used on line 3"));
    }

    @Test
    void readsPositionsAndStops() {
        Demand demand = read("""
                id;depart;from;to;departPos (m);arrivalLane;stops
                a;0;x;y;12,5;1;x_0@50/20 y+1_0@-3,5/0:01:00
                b;0;x;y;;;x_0 for 20
                """);

        assertThat(demand.trips().get(0).places())
                .containsExactly(
                        new TripPlace("x", null, OptionalDouble.of(12.5), null),
                        new TripPlace(
                                "x", "x_0", OptionalDouble.of(50), new TripPlace.Stop(20, OptionalDouble.empty())),
                        new TripPlace(
                                "y+1",
                                "y+1_0",
                                OptionalDouble.of(-3.5),
                                new TripPlace.Stop(60, OptionalDouble.empty())),
                        new TripPlace("y", "y_1", OptionalDouble.empty(), null));
        assertThat(demand.refusals()).singleElement().asString().contains("line 3", "is not LANE@METRES/SECONDS");
    }
}
