package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.server.app.ServeOptions;
import dev.interlace.server.app.TcpServer;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The admin command, the real server on its built-in grid, and a vehicle on the SDK. */
@Timeout(120)
class AdminOverTcpTest implements TripListener {
    private static final String ORIGIN = "x0y1-x1y1";
    private static final String DESTINATION = "x2y1-x3y1";

    private TcpServer server;
    private InterlaceClient client;
    private final CompletableFuture<String> waiting = new CompletableFuture<>();
    private final CompletableFuture<Plan> planned = new CompletableFuture<>();
    private final CompletableFuture<TripEnd> ended = new CompletableFuture<>();

    @BeforeEach
    void start(@TempDir Path data) throws InterruptedException {
        server = TcpServer.start(ServeOptions.of("--port=0", "--data-dir=" + data));
        client = InterlaceClient.forTarget(server.target()).build();
    }

    @AfterEach
    void stop() {
        client.close();
        server.close();
    }

    @Test
    void aTripWaitsForAnEdgeBreaksDownAndIsTowed() throws Exception {
        assertThat(admin("close", DESTINATION).out()).contains(DESTINATION + " is closed");
        assertThat(admin("status").out()).containsPattern("Closed edges +1");
        Trip trip = client.startTrip(
                TripRequest.builder(
                                "van", Vehicle.builder().clockToleranceS(0.5).build())
                        .origin(Place.edge(ORIGIN))
                        .destination(Place.edge(DESTINATION))
                        .build(),
                this);
        assertThat(waiting.get()).contains(DESTINATION);
        assertThat(admin("trips").out()).containsPattern("van +waiting +up");

        assertThat(admin("open", DESTINATION).status()).isZero();
        assertThat(planned.get().edgeIds()).endsWith(DESTINATION);
        while (trip.setpoint().isEmpty()) {
            Thread.sleep(10);
        }
        assertThat(admin("clear", "van").err()).contains("is driving");

        trip.breakDown();
        while (!admin("blocked").out().contains("broken")) {
            Thread.sleep(10);
        }
        assertThat(admin("clear", "van").status()).isZero();
        assertThat(ended.get().reason()).isEqualTo(TripEnd.Reason.CLEARED);
        assertThat(admin("trips").out()).isEqualToIgnoringNewLines("No trips");
    }

    @Test
    void allSilentVehiclesAreClearedAtOnce(@TempDir Path data) throws Exception {
        stop();
        server = TcpServer.start(ServeOptions.of("--port=0", "--data-dir=" + data, "--silence=3"));
        client = InterlaceClient.forTarget(server.target()).build();
        Trip trip = client.startTrip(
                TripRequest.builder(
                                "van", Vehicle.builder().clockToleranceS(0.5).build())
                        .origin(Place.edge(ORIGIN))
                        .destination(Place.edge(DESTINATION))
                        .build(),
                this);
        while (trip.setpoint().isEmpty()) {
            Thread.sleep(10);
        }
        client.close();
        while (!admin("trips").out().contains("silent")) {
            Thread.sleep(100);
        }

        assertThat(admin("clear", "--silent").status()).isZero();
        assertThat(admin("trips").out()).isEqualToIgnoringNewLines("No trips");
    }

    @Test
    void anUnknownEdgeIsBadInput() {
        Outcome outcome = admin("close", "nowhere");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("unknown edge", "nowhere");
    }

    private Outcome admin(Object... words) {
        return Outcome.of(
                ObjectArrays.concat(new Object[] {"admin", "--server", server.target()}, words, Object.class));
    }

    @Override
    public void onWaiting(String detail) {
        waiting.complete(detail);
    }

    @Override
    public void onTrajectoryUpdate(Plan plan) {
        planned.complete(plan);
    }

    @Override
    public void onEnd(TripEnd end) {
        ended.complete(end);
    }

    @Test
    void oneLaneClosesAndOpens() {
        assertThat(admin("close", "--lane", DESTINATION + "_0").out()).contains("Lane " + DESTINATION + "_0 is closed");
        assertThat(admin("status").out()).containsPattern("Closed lanes +1").containsPattern("Closed edges +0");
        assertThat(admin("blocked").out()).containsPattern("CLOSED LANE\\s+" + DESTINATION + "_0");
        assertThat(admin("close", "--lane", DESTINATION + "_1").err()).contains("unknown lane", "did you mean");

        admin("open", "--lane", DESTINATION + "_0");

        assertThat(admin("status").out()).containsPattern("Closed lanes +0");
    }
}
