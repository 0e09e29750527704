package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The published test vectors, which clients in every language must pass. Their README gives the format. */
class VectorsTest {
    private static final double TOLERANCE = 1e-6;

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../proto/vectors"))) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void givesTheSetpointsAndStops(Path file) throws IOException, MalformedException {
        JsonObject vector = JsonParser.parseString(Files.readString(file)).getAsJsonObject();

        checkSetpoints(read(vector, 0), vector);
        for (JsonElement stop : vector.getAsJsonArray("stops")) {
            checkStop(vector, stop.getAsJsonObject());
        }
    }

    private static Plan read(JsonObject vector, double nowS) throws IOException, MalformedException {
        dev.interlace.v1.Plan.Builder message = dev.interlace.v1.Plan.newBuilder();
        JsonFormat.parser().merge(vector.get("plan").toString(), message);
        Vehicle vehicle = Vehicle.builder()
                .lengthM(vector.get("lengthM").getAsDouble())
                .maxDecelerationMps2(vector.get("maxDecelerationMps2").getAsDouble())
                .build();
        return new Plan(message.build(), vehicle, new ServerClock(new ManualScheduler(), "test", 1, 0, 0, nowS));
    }

    private static void checkStop(JsonObject vector, JsonObject stop) throws IOException, MalformedException {
        JsonElement limitM = stop.get("limitM");
        Plan stopped = read(vector, stop.get("nowS").getAsDouble())
                .stoppedBefore(limitM.isJsonNull() ? Double.NEGATIVE_INFINITY : limitM.getAsDouble());

        State from = requireNonNull(stopped.braking()).from();
        check(stop, Map.of("timeS", from.timeS(), "positionM", from.positionM(), "speedMps", from.speedMps()));
        checkSetpoints(stopped, stop);
    }

    private static void checkSetpoints(Plan plan, JsonObject owner) {
        for (JsonElement element : owner.getAsJsonArray("setpoints")) {
            JsonObject row = element.getAsJsonObject();
            Optional<Setpoint> setpoint = plan.setpointAt(row.get("timeS").getAsDouble());

            assertThat(setpoint.isEmpty())
                    .as("off the road in %s", row)
                    .isEqualTo(row.get("expected").isJsonNull());
            setpoint.ifPresent(at -> check(row, numbers(at)));
        }
    }

    private static Map<String, Double> numbers(Setpoint at) {
        return Map.of(
                "xM", at.xM(),
                "yM", at.yM(),
                "headingRad", at.headingRad(),
                "positionM", at.positionM(),
                "speedMps", at.speedMps(),
                "accelerationMps2", at.accelerationMps2());
    }

    private static void check(JsonObject row, Map<String, Double> actual) {
        actual.forEach((key, value) -> {
            double error = value - row.getAsJsonObject("expected").get(key).getAsDouble();
            assertThat(key.equals("headingRad") ? Math.IEEEremainder(error, 2 * Math.PI) : error)
                    .as("the error of %s in %s", key, row)
                    .isCloseTo(0, within(TOLERANCE));
        });
    }
}
