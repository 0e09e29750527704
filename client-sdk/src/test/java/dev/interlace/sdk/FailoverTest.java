package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Finding the leader, over real sockets. */
@Timeout(60)
class FailoverTest {
    private final List<Server> servers = new ArrayList<>();
    private final BlockingQueue<String> joins = new LinkedBlockingQueue<>();

    /** Tells the time, and notes that it has had a Join. */
    private final class Leader extends RouterServiceGrpc.RouterServiceImplBase {
        private final String name;

        Leader(String name) {
            this.name = name;
        }

        private ClockReply.Builder clock() {
            return ClockReply.newBuilder()
                    .setRate(1)
                    .setServerTimeS(System.nanoTime() / 1e9)
                    .setClockId("shared");
        }

        @Override
        public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> response) {
            response.onNext(GetClockResponse.newBuilder().setClock(clock()).build());
            response.onCompleted();
        }

        @Override
        public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
            return new StreamObserver<>() {
                @Override
                public void onNext(DriveRequest request) {
                    if (request.hasClock()) {
                        responses.onNext(DriveResponse.newBuilder()
                                .setClock(clock().setId(request.getClock().getId()))
                                .build());
                    } else if (request.hasJoin()) {
                        joins.add(name);
                    }
                }

                @Override
                public void onError(Throwable cause) {}

                @Override
                public void onCompleted() {}
            };
        }
    }

    private String start(NettyServerBuilder builder) throws IOException {
        Server server = builder.build().start();
        servers.add(server);
        return "127.0.0.1:" + server.getPort();
    }

    private NettyServerBuilder named(String name) {
        return NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
                .addService(new Leader(name));
    }

    private String follower(Supplier<String> leader) throws IOException {
        return start(named("a follower").intercept(new ServerInterceptor() {
            @Override
            public <Q, A> ServerCall.Listener<Q> interceptCall(
                    ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
                Metadata trailers = new Metadata();
                trailers.put(Metadata.Key.of("interlace-leader", Metadata.ASCII_STRING_MARSHALLER), leader.get());
                call.close(Status.UNAVAILABLE.withDescription("not me"), trailers);
                return new ServerCall.Listener<>() {};
            }
        }));
    }

    private static InterlaceClient onATrip(String... targets) {
        InterlaceClient client = InterlaceClient.forTargets(List.of(targets), InsecureChannelCredentials.create())
                .build();
        client.startTrip(
                TripFixture.request(Vehicle.builder().clockToleranceS(2).build())
                        .build(),
                new TripListener() {});
        return client;
    }

    @AfterEach
    void stop() {
        servers.forEach(Server::shutdownNow);
    }

    @Test
    void oneCallPassesADeadMemberAndFollowsAHintToALeaderThatIsNotListed() throws Exception {
        String dead = start(named("dead"));
        String leader = start(named("leader"));
        String follower = follower(() -> leader);
        servers.get(0).shutdownNow().awaitTermination();

        try (FailoverChannel channel =
                FailoverChannel.open(List.of(dead, follower), InsecureChannelCredentials.create())) {
            var reply = RouterServiceGrpc.newBlockingStub(channel).getClock(GetClockRequest.getDefaultInstance());

            assertThat(reply.getClock().getClockId()).isEqualTo("shared");
            assertThat(channel.authority()).isEqualTo(leader);
        }
    }

    @Test
    void membersThatNameEachOtherOrNoAddressEndTheCall() throws Exception {
        String[] addresses = new String[3];
        addresses[0] = follower(() -> addresses[1]);
        addresses[1] = follower(() -> addresses[0]);
        addresses[2] = follower(() -> "no address");

        for (String first : List.of(addresses[0], addresses[2])) {
            try (FailoverChannel channel = FailoverChannel.open(List.of(first), InsecureChannelCredentials.create())) {
                assertThatThrownBy(() -> RouterServiceGrpc.newBlockingStub(channel)
                                .getClock(GetClockRequest.getDefaultInstance()))
                        .hasMessage("UNAVAILABLE: not me");
            }
        }
    }

    @Test
    void aTripLeavesAMemberThatFallsSilent() throws Exception {
        AtomicReference<String> leader = new AtomicReference<>("");
        try (SilenceableProxy first = new SilenceableProxy(start(named("first")));
                InterlaceClient client = onATrip(first.address(), follower(leader::get))) {
            assertThat(joins.take()).isEqualTo("first");
            joins.clear();

            leader.set(start(named("second")));
            first.silenceForGood();

            assertThat(joins.take()).isEqualTo("second");
            assertThat(client.clock()).isPresent();
        }
    }

    @Test
    void aSocketThatHasDiedSilentlyIsReplaced() throws Exception {
        try (SilenceableProxy proxy = new SilenceableProxy(start(named("only")));
                InterlaceClient client = onATrip(proxy.address())) {
            joins.take();
            joins.clear();
            int sockets = proxy.silenceOpenSockets();

            assertThat(joins.take()).isEqualTo("only");
            assertThat(proxy.silenceOpenSockets()).isGreaterThan(sockets);
            assertThat(client.clock()).isPresent();
        }
    }
}
