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
import java.util.HashMap;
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

        checkSetpoints(read(vector, new ManualScheduler()), vector);
        for (JsonElement stop : vector.getAsJsonArray("stops")) {
            checkStop(vector, stop.getAsJsonObject());
        }
    }

    private static Plan read(JsonObject vector, Scheduler time) throws IOException, MalformedException {
        dev.interlace.v1.Plan.Builder message = dev.interlace.v1.Plan.newBuilder();
        JsonFormat.parser().merge(vector.get("plan").toString(), message);
        Vehicle.Builder vehicle = Vehicle.builder()
                .lengthM(vector.get("lengthM").getAsDouble())
                .maxDecelerationMps2(vector.get("maxDecelerationMps2").getAsDouble());
        if (vector.has("build")) {
            vehicle.steeredBuild(readBuild(vector.getAsJsonObject("build")));
        }
        return Plans.read(message, vehicle.build(), time);
    }

    /** The build's other figures bind only the server. */
    private static Build readBuild(JsonObject json) {
        Build.Builder build = Build.builder()
                .wheelbaseM(json.get("wheelbaseM").getAsDouble())
                .frontOverhangM(json.get("frontOverhangM").getAsDouble())
                .maxSteeringAngleRad(1)
                .maxSteeringRateRadps(1)
                .maxLateralAccelerationMps2(1)
                .maxJerkMps3(1);
        if (json.has("emergencyDecelerationMps2")) {
            build.emergencyDecelerationMps2(
                    json.get("emergencyDecelerationMps2").getAsDouble());
        }
        return build.build();
    }

    private static void checkStop(JsonObject vector, JsonObject stop) throws IOException, MalformedException {
        ManualScheduler time = new ManualScheduler();
        Plan plan = read(vector, time);
        if (stop.has("earlier")) {
            for (JsonElement order : stop.getAsJsonArray("earlier")) {
                plan = obey(plan, order.getAsJsonObject(), time);
            }
        }
        Plan stopped = obey(plan, stop, time);

        Braking braking = requireNonNull(stopped.braking());
        check(
                stop,
                Map.of(
                        "timeS", braking.from().timeS(),
                        "positionM", braking.from().positionM(),
                        "speedMps", braking.from().speedMps(),
                        "decelerationMps2", braking.isEmergency() ? braking.decelerationMps2() : 0));
        checkSetpoints(stopped, stop);
    }

    private static Plan obey(Plan plan, JsonObject order, ManualScheduler time) {
        time.advance(order.get("nowS").getAsDouble() - plan.clock().nowS());
        JsonElement limitM = order.get("limitM");
        return plan.stoppedBefore(limitM.isJsonNull() ? Double.NEGATIVE_INFINITY : limitM.getAsDouble());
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
        Map<String, Double> numbers = new HashMap<>(Map.of(
                "xM", at.xM(),
                "yM", at.yM(),
                "headingRad", at.headingRad(),
                "positionM", at.positionM(),
                "speedMps", at.speedMps(),
                "accelerationMps2", at.accelerationMps2()));
        if (at.hasSteering()) {
            numbers.putAll(Map.of(
                    "rearAxleXM", at.rearAxleXM(),
                    "rearAxleYM", at.rearAxleYM(),
                    "rearAxleSpeedMps", at.rearAxleSpeedMps(),
                    "rearAxleAccelerationMps2", at.rearAxleAccelerationMps2(),
                    "curvaturePerM", at.curvaturePerM(),
                    "steeringAngleRad", at.steeringAngleRad(),
                    "yawRateRadps", at.yawRateRadps()));
        }
        return numbers;
    }

    private static void check(JsonObject row, Map<String, Double> actual) {
        row.getAsJsonObject("expected").asMap().forEach((key, expected) -> {
            double error = requireNonNull(actual.get(key), key) - expected.getAsDouble();
            assertThat(key.equals("headingRad") ? Math.IEEEremainder(error, 2 * Math.PI) : error)
                    .as("the error of %s in %s", key, row)
                    .isCloseTo(0, within(TOLERANCE));
        });
    }
}
