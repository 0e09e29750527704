package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import dev.interlace.cli.drill.ServerProcess;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ServeTest {
    @TempDir
    Path folder;

    @Test
    void anIdCannotForgeALineOfTheLog() throws Exception {
        try (ServerProcess server = new ServerProcess("--grid=1x1");
                InterlaceClient client =
                        InterlaceClient.forTarget(server.address()).build()) {
            String id = "a\" arrived\nWARN vehicle \"b\u2028\u202e\u001b[2J";
            CompletableFuture<TripEnd> ended = new CompletableFuture<>();
            client.startTrip(
                    TripRequest.builder(id, Vehicle.builder().clockToleranceS(2).build())
                            .origin(Place.point(100, 200))
                            .destination(Place.point(300, 200))
                            .build(),
                    new TripListener() {
                        @Override
                        public void onEnd(TripEnd end) {
                            ended.complete(end);
                        }
                    });

            assertThat(ended.get().reason()).isEqualTo(TripEnd.Reason.INVALID_REQUEST);
            assertThat(server.log())
                    .filteredOn(line -> line.contains("vehicle"))
                    .singleElement()
                    .asString()
                    .contains("vehicle \"a\\\" arrived\\u000aWARN vehicle \\\"b\\u2028\\u202e\\u001b[2J\" ends with");
        }
    }

    @Test
    void theDevelopmentCertificatesServeAFleetAndAnOperatorOverABadRadio() throws IOException {
        assertThat(Outcome.of("certs", folder, "--vehicle", "van").status()).isZero();
        Path settings = Files.writeString(
                folder.resolve("serve.conf"),
                "tls-cert = %s\ntls-key = %s\ntls-client-ca = %s\n"
                        .formatted(
                                folder.resolve("server.pem"), folder.resolve("server.key"), folder.resolve("ca.pem")));
        try (ServerProcess server = new ServerProcess("--grid=1x1", "--time-scale=10", "--config", settings)) {
            Outcome fleet = as("fleet", server, "fleet", "--random-trips=10", "--drop-rate=0.02", "--latency-ms=200");
            Outcome operator = as("operator", server, "admin", "status");
            Outcome vehicle = as("vehicle-van", server, "admin", "status");

            assertThat(fleet.out()).as(fleet.err()).contains("10 of 10 finished");
            assertThat(operator.status()).isZero();
            assertThat(vehicle.status()).isEqualTo(2);
            assertThat(vehicle.err()).hasLineCount(1).contains("urn:interlace:operator");
        }
    }

    private Outcome as(String name, ServerProcess server, Object... words) {
        Object[] flags = {
            "--server=" + server.address(),
            "--tls-ca=" + folder.resolve("ca.pem"),
            "--tls-cert=" + folder.resolve(name + ".pem"),
            "--tls-key=" + folder.resolve(name + ".key")
        };
        return Outcome.of(ObjectArrays.concat(words, flags, Object.class));
    }

    @Test
    void aBadSettingIsOneLine() throws IOException {
        Path settings = Files.writeString(folder.resolve("serve.conf"), "\nprot = 1\n");

        Outcome outcome = Outcome.of("serve", "--config", settings);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("serve.conf: line 2: \"prot\" is no setting");
    }
}
