package dev.interlace.simulator.torture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.World;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SoakTest {
    private static final int PATIENCE_S = 300;

    @TempDir
    Path folder;

    @Test
    void theServerStaysFlatForThreeHours() throws Exception {
        List<String> output = soakAlone(0);

        assertThat(output).endsWith("sound");
        assertThat(output).filteredOn(line -> line.startsWith("busy hour")).hasSize(Soak.MIN_HOURS);
    }

    /** That is 4.3 MB in two hours. It must outgrow both the slack and the 1.4 MB that a sound run sheds in them. */
    @Test
    void aLeakOfSixKilobytesForEachTripIsFound() throws Exception {
        assertThat(soakAlone(6000)).endsWith("the heap grows");
    }

    /** In a JVM of its own, because other tests share this heap. Returns what that prints. */
    private List<String> soakAlone(int leakBytes) throws IOException, InterruptedException {
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        // A full collection would otherwise leave some garbage in place, and count it as used.
                        "-XX:MarkSweepDeadRatio=0",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Alone.class.getName(),
                        String.valueOf(leakBytes))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(PATIENCE_S, TimeUnit.SECONDS))
                    .as("it ends")
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(output)).isZero();
            return Files.readAllLines(output);
        } finally {
            process.destroyForcibly();
        }
    }

    /** Soaks with the measure that the torture command has, and prints each hour and then the verdict. */
    static final class Alone {
        /** The soak's pause between two trips. */
        private static final double LEAK_EVERY_S = 10;

        private static final double NEVER_S = 1e6;

        private Alone() {}

        public static void main(String[] args) {
            int leakBytes = Integer.parseInt(args[0]);
            Findings findings = new Soak(Soak::heapAfterGcMb, Alone::print).run(1, Soak.MIN_HOURS, world -> {
                if (leakBytes > 0) {
                    leak(world, leakBytes);
                }
            });
            System.out.println(findings.failure().map(Failure::detail).orElse("sound"));
        }

        private static void print(Soak.Hour hour) {
            System.out.println((hour.plans() > 1 ? "busy hour: " : "idle hour: ") + hour);
        }

        /** Leaves timers on the server's loop that hold memory and never come due, as a careless server would. */
        private static void leak(World world, int bytes) {
            byte[] held = new byte[bytes];
            world.after(NEVER_S, () -> Reference.reachabilityFence(held));
            world.after(LEAK_EVERY_S, () -> leak(world, bytes));
        }
    }

    @Test
    void growthIsToldFromNoise() {
        assertThat(verdictOnLastHour(20.5, 120)).isEmpty();
        assertThat(verdictOnLastHour(22, 100)).contains("the heap grows");
        assertThat(verdictOnLastHour(20, 200)).contains("the timetable grows");
    }

    private static Optional<String> verdictOnLastHour(double heapMb, double passages) {
        Findings findings = new Findings(Story.UNTOLD);
        Soak.checkFlat(
                List.of(
                        new Soak.Hour(1, 20, 8, 100),
                        new Soak.Hour(2, 20, 8, 100),
                        new Soak.Hour(3, heapMb, 8, passages)),
                findings);
        return findings.failure().map(Failure::detail);
    }
}
