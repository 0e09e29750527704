package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HostClocksTest {
    @TempDir
    Path proc;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(proc.resolve(name).getParent());
        Files.writeString(proc.resolve(name), text);
    }

    private HostTime now() {
        return new HostClocks(proc).now();
    }

    @Test
    void aBootIsNamedOnlyTogetherWithItsUptime() throws IOException {
        assertThat(now().bootId()).isEmpty();
        write("sys/kernel/random/boot_id", "b-1\n");
        assertThat(now().bootId()).isEmpty();
        write("uptime", "unknown\n");
        assertThat(now().bootId()).isEmpty();

        write("uptime", "350.07 612.40\n");

        assertThat(now().bootId()).isEqualTo("b-1");
        assertThat(now().uptimeNanos()).isEqualTo(350_070_000_000L);
    }

    @Test
    void aShiftedTimeNamespaceIsAnotherBoot() throws IOException {
        write("sys/kernel/random/boot_id", "b-1\n");
        write("uptime", "350.07 612.40\n");

        write("self/timens_offsets", "monotonic  0  0\nboottime  0  0\n");
        assertThat(now().bootId()).isEqualTo("b-1");
        write("self/timens_offsets", "monotonic  0  0\nboottime  300  0\n");
        assertThat(now().bootId()).isNotEmpty().isNotEqualTo("b-1");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void linuxTellsTheTimeBetweenTwoReadings() throws InterruptedException {
        HostTime before = new HostClocks(HostClocks.PROC).now();
        Thread.sleep(100);
        HostTime after = new HostClocks(HostClocks.PROC).now();

        assertThat(after.nanosSince(before.stamp().build())).hasValue(after.nanos() - before.nanos());
    }
}
