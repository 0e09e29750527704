package dev.interlace.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningCore;
import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.dispatch.Operations;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.testing.ManualLoop;
import dev.interlace.v1.Arc;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.Plan;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.internal.testing.StreamRecorder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Clients that send nearly right messages, wrong ones and noise, at any point of a trip. An exception on the loop comes
 * out of the test, and one in a service shows as a status. Run more with {@code -Dfuzz.seeds=N}.
 */
class HostileMessagesTest {
    private static final int STEPS = 150;
    private static final double[] ODD = {
        0,
        -0.0,
        -1,
        1e-300,
        1e-9,
        0.5,
        1,
        3,
        25,
        100,
        600,
        86_000,
        1e9,
        1e12,
        1e15,
        1e300,
        -1e300,
        Double.MAX_VALUE,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY
    };
    private static final Network GRID = new Grid(2, 2).build();

    private ManualLoop loop;
    private ManagedChannel channel;
    private Random random;

    private final class Client {
        final StreamRecorder<DriveResponse> received = StreamRecorder.create();
        final StreamObserver<DriveRequest> requests =
                RouterServiceGrpc.newStub(channel).drive(received);
        long count;

        Plan plan() {
            return received.getValues().stream()
                    .filter(DriveResponse::hasPlan)
                    .map(DriveResponse::getPlan)
                    .reduce(Plan.newBuilder().addArcs(Arc.getDefaultInstance()).build(), (earlier, later) -> later);
        }

        /** What a real vehicle might say now. */
        DriveRequest.Builder plausible() {
            DriveRequest.Builder request = DriveRequest.newBuilder();
            long version = plan().getVersion();
            Arc arc = plan().getArcs(random.nextInt(plan().getArcsCount()));
            switch (random.nextInt(12)) {
                case 0, 1, 2, 3 -> request.getAcceptBuilder().setVersion(version);
                case 4 -> request.getRefuseBuilder().setVersion(version);
                case 5 ->
                    request.getPositionBuilder()
                            .setMeasuredTimeS(loop.nowS())
                            .setXM(100)
                            .setYM(200)
                            .setSpeedMps(5);
                case 6 -> request.getCancelBuilder().setCancelTimeS(loop.nowS());
                case 7 -> request.getRedirectBuilder().setNumber(++count).setDestination(Requests.edge(anyEdge()));
                case 8 -> request.getArrivedBuilder().setHeldVersion(version);
                default ->
                    request.setHalt(Halt.newBuilder()
                            .setNumber(++count)
                            .setHeldVersion(version)
                            .setOrderNumber(random.nextInt(4))
                            .setBroken(random.nextInt(4) == 0)
                            .setTimeS(arc.getStartTimeS())
                            .setPositionM(arc.getPositionM())
                            .setSpeedMps(arc.getSpeedMps()));
            }
            return request;
        }
    }

    @Test
    @Timeout(value = 1800, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void nothingThatClientsSayCrashesOrWedgesTheServer() {
        List<String> failures = new ArrayList<>();
        for (int seed = 1; seed <= Integer.getInteger("fuzz.seeds", 150); seed++) {
            try {
                run(seed);
            } catch (IOException | RuntimeException | AssertionError e) {
                failures.add("seed " + seed + ": " + e + " "
                        + List.of(e.getStackTrace()).subList(0, 5));
            }
        }
        assertThat(failures).isEmpty();
    }

    private void run(int seed) throws IOException {
        random = new Random(seed);
        loop = new ManualLoop();
        PlanningCore core = PlanningCore.on(GRID, RoutingSettings.DEFAULT);
        PlannerServices services = new PlannerServices(
                core, PlannerServices.Rules.embedded(DispatchSettings.DEFAULT), ServerClock.inMemory(loop, 1), null);
        String name = InProcessServerBuilder.generateName();
        InProcessServerBuilder builder = InProcessServerBuilder.forName(name).executor(loop::execute);
        services.addTo(builder);
        Server server = builder.build().start();
        channel = InProcessChannelBuilder.forName(name).directExecutor().build();
        try {
            List<Client> clients = new ArrayList<>();
            for (int step = 0; step < STEPS; step++) {
                act(clients);
                loop.runFor(random.nextInt(3) == 0 ? random.nextDouble(3) : 0);
            }
            assertThat(clients)
                    .filteredOn(client -> client.received.getError() != null)
                    .allMatch(client ->
                            Status.fromThrowable(client.received.getError()).getCode() == Status.Code.ABORTED);
            clients.forEach(client -> client.requests.onError(Status.CANCELLED.asException()));
            assertRecovers(services.dispatcher().operations(), core);
        } finally {
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    private void act(List<Client> clients) {
        Client client;
        DriveRequest.Builder request;
        if (clients.isEmpty() || random.nextInt(6) == 0) {
            client = new Client();
            clients.add(client);
            Join.Builder join = Requests.join("v" + random.nextInt(12))
                    .setOrigin(Requests.edge(anyEdge()))
                    .setDestination(Requests.edge(anyEdge()));
            request = Requests.request(join).toBuilder();
        } else {
            client = clients.get(random.nextInt(clients.size()));
            request = client.plausible();
        }
        while (random.nextInt(3) == 0) {
            spoil(request);
        }
        client.requests.onNext(random.nextInt(10) == 0 ? withNoise(request.build()) : request.build());
    }

    /** Once the clients have gone and an operator has cleared what they left standing, nothing is left. */
    private void assertRecovers(Operations operations, PlanningCore core) {
        loop.runFor(2 * 86_400);
        operations.trips("", 1000).forEach(trip -> operations.clear(trip.vehicleId()));
        assertThat(operations.trips("", 1000)).isEmpty();
        assertThat(core.timetable().passageCount()).isZero();
        Client honest = new Client();
        honest.requests.onNext(Requests.request(Requests.join("honest")));
        loop.runFor(0);
        assertThat(honest.plan().getArcs(0).getStartTimeS()).isBetween(loop.nowS(), loop.nowS() + 1);
    }

    private String anyEdge() {
        return GRID.edges().get(random.nextInt(GRID.edges().size())).id();
    }

    private void spoil(Message.Builder message) {
        List<FieldDescriptor> fields = message instanceof DriveRequest.Builder && random.nextInt(8) > 0
                ? List.copyOf(message.getAllFields().keySet())
                : message.getDescriptorForType().getFields();
        if (fields.isEmpty()) {
            return;
        }
        FieldDescriptor field = fields.get(random.nextInt(fields.size()));
        Object value = switch (field.getJavaType()) {
            case DOUBLE -> random.nextBoolean() ? ODD[random.nextInt(ODD.length)] : random.nextDouble(-50, 500);
            case LONG -> random.nextBoolean() ? (long) random.nextInt(40) : random.nextLong();
            case BOOLEAN -> random.nextBoolean();
            case STRING ->
                List.of("", anyEdge(), anyEdge(), "bus", "a\nb", "x".repeat(300))
                        .get(random.nextInt(6));
            case BYTE_STRING -> ByteString.copyFrom(new byte[random.nextInt(80)]);
            case ENUM -> field.getEnumType().findValueByNumberCreatingIfUnknown(random.nextInt(9));
            default -> {
                Message.Builder inner = field.isRepeated()
                        ? message.newBuilderForField(field)
                        : ((Message) message.getField(field)).toBuilder();
                spoil(inner);
                yield inner.build();
            }
        };
        if (field.isRepeated()) {
            message.addRepeatedField(field, value);
        } else {
            message.setField(field, value);
        }
    }

    private DriveRequest withNoise(DriveRequest request) {
        byte[] bytes = request.toByteArray();
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        try {
            return DriveRequest.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            return request;
        }
    }
}
