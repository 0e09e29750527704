package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
    private static final String TRIPS = "id,depart,from,to\nt,0,a,b\n";

    @TempDir
    Path folder;

    /** A ~ stands for a folder with trips.csv and broken.xml in it. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                     | Missing required subcommand
            simulate --speed 3                                     | --speed
            simulate --seed many                                   | many
            simulate --rate 0                                      | --rate must be above 0
            simulate --random-trips -1                             | --random-trips must be 0 or more
            simulate --trips ~/trips.csv --rate 2                  | cannot be combined
            simulate --trips ~/absent.xml                          | absent.xml: no such file
            simulate --trips ~/broken.xml --summary ~/s            | broken.xml: line 2
            simulate --net ~/trips.csv --fcd-output ~/f            | trips.csv
            simulate --summary ~/absent/s                          | cannot be written: no such directory
            simulate --summary ~                                   | is a directory
            simulate --trips ~/trips.csv --summary ~/./trips.csv   | both --summary and --trips
            simulate --net ~/broken.xml --fcd-output ~/broken.xml  | both --fcd-output and --net
            simulate --fcd-output ~/f --summary ~/./f              | both --fcd-output and --summary
            simulate --trips ~/a,~/trips.csv --summary ~/trips.csv | both --summary and --trips
            simulate --trips ~/trips.csv --trips ~/./trips.csv     | is named twice
            simulate --csv-encoding klingon                        | --csv-encoding is "klingon"
            simulate --lefthand                                    | --lefthand is for an OpenStreetMap extract
            inspect --class tram                                   | --class is "tram"
            inspect --net-output ~/n --edges-csv ~/e               | --net-output is for an OpenStreetMap extract
            inspect --net ~/broken.xml --net-output ~/broken.xml   | both --net-output and --net
            fleet                                                  | --server
            fleet --server 127.0.0.1                               | must be HOST:PORT
            fleet --server 127.0.0.1:99999                         | must be HOST:PORT
            fleet --server 127.0.0.1:0                             | must be HOST:PORT
            """)
    void endsWithOneLineAndChangesNoFile(String line, String cause) throws IOException {
        Files.writeString(folder.resolve("trips.csv"), TRIPS);
        Files.writeString(folder.resolve("broken.xml"), "<routes>\n<trip");

        Outcome outcome = Outcome.of(Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("~", folder.toString()))
                .toArray());

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).startsWith("interlace: ").contains(cause);
        assertThat(outcome.out()).isEmpty();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("trips.csv", "broken.xml");
        assertThat(folder.resolve("trips.csv")).hasContent(TRIPS);
    }
}
