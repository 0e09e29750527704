package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.ClearVehicleResponse;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.ListBlockedPlacesResponse;
import dev.interlace.v1.ListMembersRequest;
import dev.interlace.v1.ListMembersResponse;
import dev.interlace.v1.ListTripsRequest;
import dev.interlace.v1.ListTripsResponse;
import dev.interlace.v1.Member;
import dev.interlace.v1.MemberRole;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.TransferLeadershipRequest;
import dev.interlace.v1.TransferLeadershipResponse;
import dev.interlace.v1.TripState;
import dev.interlace.v1.TripSummary;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The admin command against fixed answers. */
class AdminTest {
    private static final class FixedAnswers extends OperatorServiceGrpc.OperatorServiceImplBase {
        @Override
        public void listTrips(ListTripsRequest request, StreamObserver<ListTripsResponse> response) {
            TripSummary.Builder trip = TripSummary.newBuilder().setEdgeId("a").setDestinationEdgeId("b");
            ListTripsResponse.Builder page = ListTripsResponse.newBuilder();
            if (request.getPageToken().isEmpty()) {
                trip.setVehicleId("bus").setState(TripState.TRIP_STATE_DRIVING).setConnected(true);
                page.addTrips(trip.setArrivalTimeS(61.27)).setNextPageToken("bus");
            } else {
                trip.setVehicleId("van\033[2J").setState(TripState.TRIP_STATE_ORDERED_TO_STOP);
                page.addTrips(trip.setDetail("edge b is closed"));
            }
            response.onNext(page.build());
            response.onCompleted();
        }

        private final AtomicInteger handovers = new AtomicInteger();

        @Override
        public void transferLeadership(
                TransferLeadershipRequest request, StreamObserver<TransferLeadershipResponse> response) {
            handovers.incrementAndGet();
            response.onNext(TransferLeadershipResponse.getDefaultInstance());
            response.onCompleted();
        }

        /** Another voter wins the first election. */
        @Override
        public void listMembers(ListMembersRequest request, StreamObserver<ListMembersResponse> response) {
            MemberRole role = handovers.get() < 2 ? MemberRole.MEMBER_ROLE_VOTER : MemberRole.MEMBER_ROLE_LEADER;
            response.onNext(ListMembersResponse.newBuilder()
                    .addMembers(Member.newBuilder().setMemberId("b").setUp(true).setRole(role))
                    .build());
            response.onCompleted();
        }

        @Override
        public void listBlockedPlaces(
                ListBlockedPlacesRequest request, StreamObserver<ListBlockedPlacesResponse> response) {
            response.onNext(ListBlockedPlacesResponse.newBuilder()
                    .addClosedEdgeIds("b")
                    .addPlaces(BlockedPlace.newBuilder()
                            .setVehicleId("van")
                            .setState(TripState.TRIP_STATE_BROKEN)
                            .setLaneId("a_0")
                            .setXM(120)
                            .setYM(-1.6))
                    .build());
            response.onCompleted();
        }

        @Override
        public void clearVehicle(ClearVehicleRequest request, StreamObserver<ClearVehicleResponse> response) {
            response.onError(Status.FAILED_PRECONDITION
                    .withDescription(request.getVehicleId() + " is driving")
                    .asException());
        }

        /** Never answers. */
        @Override
        public void getStatus(GetStatusRequest request, StreamObserver<GetStatusResponse> response) {}
    }

    private Server server;
    private String address;

    @BeforeEach
    void start() throws IOException {
        server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .addService(new FixedAnswers())
                .build()
                .start();
        address = "127.0.0.1:" + server.getPort();
    }

    @AfterEach
    void stop() throws InterruptedException {
        server.shutdownNow().awaitTermination();
    }

    @Test
    void listsEveryPageOfTripsWithIdsMadeSafe() {
        assertThat(Outcome.of("admin", "--server", address, "trips").out()).isEqualToNormalizingNewlines("""
                VEHICLE         STATE            LINK  EDGE  DESTINATION  ARRIVAL_S  DETAIL
                bus             driving          up    a     b            61.3
                van<U+001B>[2J  ordered-to-stop  down  a     b            -          edge b is closed
                """);
    }

    @Test
    void listsWhatIsBlockedWithTheFlagAfterTheCommand() {
        assertThat(Outcome.of("admin", "blocked", "--server", address).out()).isEqualToNormalizingNewlines("""
                CLOSED EDGE
                b

                VEHICLE  STATE   LANE  X_M    Y_M
                van      broken  a_0   120.0  -1.6
                """);
    }

    @Test
    void aHandoverThatAnotherVoterWinsIsAskedForAgain() {
        assertThat(Outcome.of("admin", "--server", address, "members", "hand-over", "b", "--wait=20")
                        .out())
                .containsPattern("b +leader");
    }

    @Test
    void aRefusalIsOneLine() {
        assertFails(Outcome.of("admin", "--server", address, "clear", "bus\n1"), 2, "bus<U+000A>1 is driving");
    }

    @Test
    void givesUpOnASilentServer() {
        assertFails(
                Outcome.of("admin", "--server", address, "--server-timeout", 1, "status"), 1, "did not answer in 1 s");
    }

    @Test
    void saysThatAServerIsOutOfReach() throws InterruptedException {
        stop();

        assertFails(Outcome.of("admin", "--server", address, "status"), 1, address + " is out of reach");
    }

    @ParameterizedTest
    @CsvSource({
        "status, --server",
        "--server ADDRESS, subcommand",
        "--server ADDRESS close, EDGE",
        "--server ADDRESS --server-timeout 0 status, from 1 to",
        "--server 127.0.0.1 status, HOST:PORT",
        "--server 127.0.0.1:99999 status, HOST:PORT",
        "--server :1 status, HOST:PORT"
    })
    void namesABadFlag(String flags, String cause) {
        assertFails(Outcome.of((Object[]) ("admin " + flags.replace("ADDRESS", address)).split(" ", -1)), 2, cause);
    }

    private static void assertFails(Outcome outcome, int status, String cause) {
        assertThat(outcome.err()).hasLineCount(1).contains(cause);
        assertThat(outcome.status()).isEqualTo(status);
        assertThat(outcome.out()).isEmpty();
    }
}
