package dev.interlace.server.app;

import static dev.interlace.server.rpc.Requests.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.Join;
import dev.interlace.v1.Redirect;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each limit, over a real socket. */
@Timeout(60)
class LimitsTest {
    @TempDir
    Path data;

    private static void assertEnds(DriveResponse response, EndReason reason, String cause) {
        assertThat(response.getEnded().getReason()).isEqualTo(reason);
        assertThat(response.getEnded().getDetail()).contains(cause);
    }

    @Test
    void anOversizedMessageEndsItsOwnStreamOnly() throws Exception {
        try (Rig rig = new Rig(data)) {
            assertThatThrownBy(() -> rig.drive(join("x".repeat(200_000))).read())
                    .hasMessageContainingAll("RESOURCE_EXHAUSTED", "131072");
            assertThat(rig.drive(join("good")).read().hasPlan()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-streams", "--max-client-streams"})
    void aStreamTooManyIsRefusedUntilOneEnds(String flag) throws Exception {
        try (Rig rig = new Rig(data, flag + "=1")) {
            var first = rig.drive(join("a"));
            first.read();

            assertThatThrownBy(() -> rig.drive(join("b")).read()).hasMessageContainingAll("RESOURCE_EXHAUSTED", flag);

            first.cancel("done", null);
            Rig.await(() -> {
                try {
                    return rig.drive(join("b")).read().hasPlan();
                } catch (StatusException e) {
                    return false;
                }
            });
        }
    }

    @Test
    void aFloodEndsItsStreamAndLeavesTheTripToBeResumed() throws Exception {
        try (Rig rig = new Rig(data, "--max-message-rate=2")) {
            var drive = rig.drive(join("a").setEarliestDepartureTimeS(5000));
            long version = drive.read().getPlan().getVersion();

            assertThatThrownBy(() -> {
                        for (int i = 0; i < 1000; i++) {
                            drive.write(Requests.accept(version));
                        }
                        drive.read();
                    })
                    .hasMessageContainingAll("RESOURCE_EXHAUSTED", "--max-message-rate");
            assertThat(rig.drive(join("a")).read().hasReminder()).isTrue();
        }
    }

    @Test
    void newTripsAreLimitedInRateButResumingIsNot() throws Exception {
        try (Rig rig = new Rig(data, "--max-join-rate=1")) {
            DriveResponse response;
            int joins = 0;
            do {
                response = rig.drive(join("v" + joins++).setEarliestDepartureTimeS(5000))
                        .read();
            } while (response.hasPlan() && joins < 200);

            assertEnds(response, EndReason.END_REASON_OVER_LIMIT, "--max-join-rate");
            assertThat(joins).as("a burst is allowed").isGreaterThan(5);
            assertThat(rig.drive(join("v0")).read().hasPlan()).isTrue();
        }
    }

    @Test
    void tripsAndWaitingTripsAreLimited() throws Exception {
        try (Rig rig = new Rig(data, "--max-trips=3", "--max-waiting-trips=1")) {
            assertThat(rig.drive(join("a").setEarliestDepartureTimeS(5000))
                            .read()
                            .hasPlan())
                    .isTrue();
            rig.operator()
                    .closeEdge(
                            CloseEdgeRequest.newBuilder().setEdgeId("x1y1-x1y2").build());
            var waiting = rig.drive(join("b").setDestination(Requests.edge("x1y1-x1y2")));
            assertThat(waiting.read().hasWaiting()).isTrue();

            assertEnds(rig.drive(join("c")).read(), EndReason.END_REASON_OVER_LIMIT, "--max-waiting-trips");
        }
        try (Rig rig = new Rig(data, "--max-trips=1")) {
            assertEnds(rig.drive(join("c")).read(), EndReason.END_REASON_OVER_LIMIT, "--max-trips");
        }
    }

    @Test
    void nobodyReservesTheFarFutureOrCrawlsAllDay() throws Exception {
        try (Rig rig = new Rig(data, "--max-advance=60")) {
            Join.Builder crawler = join("slow");
            crawler.getVehicleBuilder().setMaxSpeedMps(1);
            for (int lap = 0; lap < 4; lap++) {
                crawler.addVia(Requests.edge("x4y5-x5y5")).addVia(Requests.edge("x1y1-x2y1"));
            }

            assertEnds(
                    rig.drive(join("a").setEarliestDepartureTimeS(5000)).read(),
                    EndReason.END_REASON_INVALID_REQUEST,
                    "60 s ahead (--max-advance)");
            assertEnds(rig.drive(crawler).read(), EndReason.END_REASON_INVALID_REQUEST, "the limit is 7200");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--max-connections", "--max-address-connections"})
    void aConnectionTooManyIsClosedUntilOneEnds(String flag) throws Exception {
        try (Rig rig = new Rig(data, flag + "=1")) {
            assertThat(rig.drive(join("a")).read().hasPlan()).isTrue();
            Callable<Boolean> anotherGetsIn = () -> {
                ManagedChannel channel = rig.channel(InsecureChannelCredentials.create());
                try {
                    return Rig.drive(channel, join("b")).read().hasPlan();
                } catch (StatusException e) {
                    channel.shutdownNow();
                    return false;
                }
            };

            assertThat(anotherGetsIn.call()).isFalse();
            rig.plain.shutdownNow();
            Rig.await(anotherGetsIn);
        }
    }

    @Test
    void aNewDestinationIsHeldToTheLimitsOfATrip() throws Exception {
        try (Rig rig = new Rig(data, "--grid=22x22")) {
            Join.Builder crawler = join("slow");
            crawler.getVehicleBuilder().setMaxSpeedMps(1);
            var drive = rig.drive(crawler);
            assertThat(drive.read().hasPlan()).isTrue();

            drive.write(DriveRequest.newBuilder()
                    .setRedirect(Redirect.newBuilder().setNumber(1).setDestination(Requests.edge("x21y22-x22y22")))
                    .build());

            assertThat(drive.read().getProblem().getDetail()).contains("the limit is 7200");
        }
    }
}
