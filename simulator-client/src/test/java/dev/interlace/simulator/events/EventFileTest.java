package dev.interlace.simulator.events;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventFileTest {
    private static final Charset CYRILLIC = Charset.forName("windows-1251");

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,event,target\n0.5,close,-Улица\n3723,tow,007\n",
                "Time (s);Event;Target\r\n3.723,0;TOW;=\"007\"\r\n;;\r\n0,5;Close;'-Улица\r\n",
                "Road works\t\t\n\n TARGET \tAction\ttime [h:mm:ss]\n-Улица\tclose\t0:00:00,5\n007\ttow\t1:02:03\n",
                "```\ntime,event,target\n0.5,close,-Улица\n3723,tow,007\n```"
            })
    void readsWhatSpreadsheetsSaveAsTheCleanFile(String csv) throws IOException {
        for (byte[] bytes : List.of(
                csv.getBytes(UTF_8),
                ("\ufeff" + csv).getBytes(UTF_8),
                ("\ufeff" + csv).getBytes(UTF_16LE),
                csv.getBytes(CYRILLIC))) {
            Events events = new EventFile(Files.write(folder.resolve("events"), bytes)).read(CYRILLIC);

            assertThat(events.inOrder())
                    .extracting(event -> event.timeS() + " " + event.kind() + " " + event.target())
                    .containsExactly("0.5 CLOSE -Улица", "3723.0 TOW 007");
        }
    }
}
