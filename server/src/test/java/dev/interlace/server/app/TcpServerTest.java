package dev.interlace.server.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServiceResponse;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class TcpServerTest {
    private final TcpServer server = TcpServer.start(new PlanningOptions(), new InetSocketAddress("127.0.0.1", 0), 1);
    private final ManagedChannel channel = Grpc.newChannelBuilder(server.target(), InsecureChannelCredentials.create())
            .build();

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.close();
    }

    @Test
    void offersHealthAndReflection() throws Exception {
        var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
        reflection.write(
                ServerReflectionRequest.newBuilder().setListServices("").build());

        assertThat(reflection.read().getListServicesResponse().getServiceList())
                .extracting(ServiceResponse::getName)
                .contains("interlace.v1.RouterService", "interlace.v1.CoordinatorService");
        assertThat(HealthGrpc.newBlockingStub(channel)
                        .check(HealthCheckRequest.getDefaultInstance())
                        .getStatus())
                .isEqualTo(ServingStatus.SERVING);
    }

    @Test
    void anOversizedMessageEndsItsOwnStreamOnly() throws Exception {
        var good = RouterServiceGrpc.newBlockingV2Stub(channel).drive();
        var bad = RouterServiceGrpc.newBlockingV2Stub(channel).drive();
        bad.write(Requests.request(Requests.join("x".repeat(200_000))));

        assertThatThrownBy(bad::read).hasMessageContaining("RESOURCE_EXHAUSTED");
        good.write(Requests.request(Requests.join("good")));
        assertThat(good.read().hasPlan()).isTrue();
    }

    @Test
    void stoppingTellsVehiclesToTryAgain() throws Exception {
        var drive = RouterServiceGrpc.newBlockingV2Stub(channel).drive();
        drive.write(Requests.request(Requests.join("a")));
        assertThat(drive.read().hasPlan()).isTrue();

        server.close();

        assertThatThrownBy(drive::read).hasMessageContaining("UNAVAILABLE: the server is stopping");
    }

    @Test
    void aPortInUseIsNamed() {
        int port = HostAndPort.fromString(server.target()).getPort();

        assertThatThrownBy(() -> TcpServer.start(new PlanningOptions(), new InetSocketAddress("127.0.0.1", port), 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
    }
}
