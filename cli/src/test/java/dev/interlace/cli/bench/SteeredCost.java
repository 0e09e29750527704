package dev.interlace.cli.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** What planning for steered vehicles costs, against ideal ones, from a profile of the real command. */
final class SteeredCost {
    private static final int ROUNDS = 3;

    /** @param planningSamples those of the profile that are within the dispatcher's tasks */
    private record Cost(double planningSamples, double processS, double liveHeapMb) {}

    private SteeredCost() {}

    static void againstIdeal() throws Exception {
        for (int round = 0; round < ROUNDS; round++) {
            Cost ideal = measure("ideal");
            Cost steered = measure("kinematic");
            System.out.printf(
                    "planning %.2f times; whole process %.1f s of CPU against %.1f s, %.2f times;"
                            + " live heap %.0f MB against %.0f MB%n",
                    steered.planningSamples / ideal.planningSamples,
                    steered.processS,
                    ideal.processS,
                    steered.processS / ideal.processS,
                    steered.liveHeapMb,
                    ideal.liveHeapMb);
        }
    }

    private static Cost measure(String model) throws Exception {
        Path profile = Shell.scratch("profile.jfr");
        String options = "-Xmx1g -XX:FlightRecorderOptions=stackdepth=128"
                + " -XX:StartFlightRecording=settings=profile,filename=" + profile;
        // The shell prints the user and system time of the command.
        String script = "TIMEFORMAT='%U %S'; { time \"$@\" >/dev/null 2>&1; } 2>&1";
        String times = Shell.run(
                "bash",
                "-c",
                script,
                "bash",
                "env",
                "JAVA_OPTS=" + options,
                "bin/interlace",
                "simulate",
                "--vehicle-model",
                model,
                "--net",
                Shell.scenario("ingolstadt21", "net"),
                "--trips",
                Shell.scenario("ingolstadt21", "hour.rou"));
        List<RecordedEvent> events = RecordingFile.readAllEvents(profile);
        return new Cost(
                events.stream().filter(SteeredCost::isPlanning).count(),
                Arrays.stream(times.strip().split(" "))
                        .mapToDouble(Double::parseDouble)
                        .sum(),
                events.stream()
                                .filter(event -> is(event, "jdk.GCHeapSummary")
                                        && event.getString("when").equals("After GC"))
                                .mapToLong(event -> event.getLong("heapUsed"))
                                .max()
                                .orElseThrow()
                        / 1e6);
    }

    private static boolean isPlanning(RecordedEvent event) {
        return is(event, "jdk.ExecutionSample")
                && event.getStackTrace().getFrames().stream()
                        .anyMatch(frame -> frame.getMethod().getType().getName().matches(".*\\.dispatch\\.Dispatcher"));
    }

    private static boolean is(RecordedEvent event, String type) {
        return event.getEventType().getName().equals(type);
    }
}
