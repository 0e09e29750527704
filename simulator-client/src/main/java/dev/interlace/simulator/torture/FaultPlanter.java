package dev.interlace.simulator.torture;

import dev.interlace.server.app.PlanningCore;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Timetable;
import dev.interlace.v1.Accept;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.StopReason;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCall.Listener;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.util.Set;

/** Makes a sound server behave as one with planted faults, by changing what goes into it and what comes out. */
final class FaultPlanter implements ServerInterceptor {
    private static final double ORDER_DELAY_S = 0.5;

    /** Enough for more tracks than any town has. */
    private static final int OTHER_MAP_BLOCKS = 12;

    private final Set<PlantedFault> faults;
    private final EventLoop loop;

    FaultPlanter(Set<PlantedFault> faults, EventLoop loop) {
        this.loop = loop;
        this.faults = faults;
    }

    /** Whether the journal is to say that an outcome is stored before it is. */
    boolean confirmsCommitsEarly() {
        return faults.contains(PlantedFault.SEND_BEFORE_COMMIT);
    }

    PlanningCore coreOn(Network network) {
        if (!faults.contains(PlantedFault.MISS_CONFLICTS)) {
            return PlanningCore.on(network, RoutingSettings.DEFAULT);
        }
        Ground ground = new Ground(new Grid(OTHER_MAP_BLOCKS, OTHER_MAP_BLOCKS).build());
        Timetable timetable = new Timetable();
        return new PlanningCore(
                network, ground, timetable, new Router(network, ground, timetable, RoutingSettings.DEFAULT));
    }

    @Override
    @SuppressWarnings("unchecked") // The method's name says what its messages are.
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        String drive = RouterServiceGrpc.getDriveMethod().getFullMethodName();
        if (faults.isEmpty() || !call.getMethodDescriptor().getFullMethodName().equals(drive)) {
            return next.startCall(call, headers);
        }
        return (ServerCall.Listener<Q>) new TamperedCall((ServerCall<DriveRequest, DriveResponse>) call)
                .start((ServerCallHandler<DriveRequest, DriveResponse>) next, headers);
    }

    /** One vehicle's stream. */
    private final class TamperedCall extends SimpleForwardingServerCall<DriveRequest, DriveResponse> {
        private Listener<DriveRequest> server = new Listener<>() {};
        private boolean closed;

        TamperedCall(ServerCall<DriveRequest, DriveResponse> call) {
            super(call);
        }

        Listener<DriveRequest> start(ServerCallHandler<DriveRequest, DriveResponse> handler, Metadata headers) {
            server = handler.startCall(this, headers);
            return new SimpleForwardingServerCallListener<>(server) {
                @Override
                public void onCancel() {
                    if (faults.contains(PlantedFault.FREE_ON_DISCONNECT)) {
                        // As if the vehicle had given up its trip before it left.
                        forge(DriveRequest.newBuilder()
                                .setCancel(Cancel.newBuilder().setCancelTimeS(0)));
                    }
                    super.onCancel();
                }
            };
        }

        @Override
        public void sendMessage(DriveResponse message) {
            if (faults.contains(PlantedFault.WARN_NOBODY)
                    && message.getStop().getReason() == StopReason.STOP_REASON_BLOCKED) {
                return;
            }
            if (faults.contains(PlantedFault.DELAY_ORDERS) && message.hasStop()) {
                loop.executeAt(loop.nowS() + ORDER_DELAY_S, () -> sendIfOpen(message));
                return;
            }
            super.sendMessage(message);
            if (faults.contains(PlantedFault.FREE_OLD_PLAN_BEFORE_ACCEPT) && message.hasPlan()) {
                forge(DriveRequest.newBuilder()
                        .setAccept(
                                Accept.newBuilder().setVersion(message.getPlan().getVersion())));
            }
        }

        private void sendIfOpen(DriveResponse message) {
            if (!closed) {
                super.sendMessage(message);
            }
        }

        @Override
        public void close(Status status, Metadata trailers) {
            closed = true;
            super.close(status, trailers);
        }

        /** The server takes it as the vehicle's word. */
        private void forge(DriveRequest.Builder request) {
            server.onMessage(request.build());
        }
    }
}
