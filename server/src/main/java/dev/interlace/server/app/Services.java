package dev.interlace.server.app;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.server.dispatch.Schedules;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.rpc.CoordinatorService;
import dev.interlace.server.rpc.OpenStreams;
import dev.interlace.server.rpc.RouterService;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.timetable.Timetable;
import io.grpc.ServerBuilder;
import java.util.UUID;

/** The whole server short of a transport and a clock, which are what {@code serve} and {@code simulate} differ in. */
public final class Services {
    private final OpenStreams openStreams = new OpenStreams();
    private final RouterService routerService;
    private final CoordinatorService coordinatorService;

    private Services(PlanningOptions options, ServerClock clock) {
        RoutingSettings settings = options.routing();
        double commitLeadS = options.commitLeadS();
        Network network = options.loadNetwork();
        Ground ground = new Ground(network);
        Timetable timetable = new Timetable();
        Router router = new Router(network, ground, timetable, settings);
        Dispatcher dispatcher = new Dispatcher(router, timetable, clock.loop(), commitLeadS);
        Schedules schedules = new Schedules(ground, timetable, dispatcher);
        routerService = new RouterService(network, dispatcher, clock, openStreams);
        coordinatorService = new CoordinatorService(network, schedules, clock.loop(), openStreams);
        dispatcher.observe(coordinatorService);
    }

    /**
     * Loads the map.
     *
     * @param clockRate the loop's seconds in one of a client's
     * @throws dev.interlace.server.input.InputException for a bad flag or map
     */
    public static Services create(PlanningOptions options, EventLoop loop, double clockRate) {
        return new Services(
                options, new ServerClock(loop, clockRate, UUID.randomUUID().toString()));
    }

    public void addTo(ServerBuilder<?> builder) {
        builder.addService(routerService).addService(coordinatorService);
    }

    /** Ends every stream, which gRPC's own shutdown does not. */
    public void closeStreams() {
        openStreams.closeAll();
    }
}
