package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.grpc.testing.StreamRecorder;
import java.net.InetSocketAddress;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The client as it comes, with its own thread and socket. */
@Timeout(60)
class LoopbackTest {
    /** Says that it is 0 s, and takes no notice of anything else. */
    private static final class ClockOnly extends RouterServiceGrpc.RouterServiceImplBase {
        @Override
        public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
            responses.onNext(DriveResponse.newBuilder()
                    .setClock(ClockReply.newBuilder().setId(1).setRate(1))
                    .build());
            responses.onNext(
                    DriveResponse.newBuilder().setPlan(Plans.steady(1000)).build());
            return StreamRecorder.create();
        }
    }

    @Test
    void getsAPlanOverTcp() throws Exception {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .addService(new ClockOnly())
                .build()
                .start();
        CompletableFuture<Plan> planned = new CompletableFuture<>();
        CompletableFuture<TripEnd> ended = new CompletableFuture<>();
        try (InterlaceClient client =
                InterlaceClient.forTarget("127.0.0.1:" + server.getPort()).build()) {
            // A first round trip that includes loading classes can be slow, and this server offers no second.
            Vehicle tolerant = Vehicle.builder().clockToleranceS(2).build();
            client.startTrip(TripFixture.request(tolerant).build(), new TripListener() {
                @Override
                public void onTrajectoryUpdate(Plan plan) {
                    planned.complete(plan);
                }

                @Override
                public void onEnd(TripEnd end) {
                    ended.complete(end);
                }
            });

            assertThat(planned.get().arrivalTimeS()).isEqualTo(1020);
        } finally {
            server.shutdownNow();
        }
        assertThat(ended.get().reason()).isEqualTo(TripEnd.Reason.CLIENT_CLOSED);
    }
}
