package dev.interlace.server.app;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.server.dispatch.PlantedFault;
import dev.interlace.server.dispatch.Schedules;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.rpc.CoordinatorService;
import dev.interlace.server.rpc.OpenStreams;
import dev.interlace.server.rpc.OperatorService;
import dev.interlace.server.rpc.RouterService;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.timetable.Timetable;
import io.grpc.ServerBuilder;
import java.util.Set;
import java.util.UUID;

/** The whole server short of a transport and a clock, which are what {@code serve} and {@code simulate} differ in. */
public final class Services {
    private final OpenStreams openStreams = new OpenStreams();
    private final RouterService routerService;
    private final CoordinatorService coordinatorService;

    private final OperatorService operatorService;

    private Services(
            Network network,
            RoutingSettings settings,
            double commitLeadS,
            ServerClock clock,
            Set<PlantedFault> faults) {
        Ground ground = new Ground(network);
        Timetable timetable = new Timetable();
        Router router = new Router(network, ground, timetable, settings);
        Dispatcher dispatcher = new Dispatcher(router, timetable, clock.loop(), commitLeadS, faults);
        operatorService = new OperatorService(network, dispatcher.operations(), clock.loop());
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
        RoutingSettings settings = options.routing();
        double commitLeadS = options.commitLeadS();
        return new Services(options.loadNetwork(), settings, commitLeadS, clock(loop, clockRate), Set.of());
    }

    /** For tests, on a network that is made in code. */
    public static Services create(
            Network network, RoutingSettings settings, EventLoop loop, double clockRate, Set<PlantedFault> faults) {
        return new Services(network, settings, PlanningOptions.COMMIT_LEAD_S, clock(loop, clockRate), faults);
    }

    private static ServerClock clock(EventLoop loop, double rate) {
        return new ServerClock(loop, rate, UUID.randomUUID().toString());
    }

    public void addTo(ServerBuilder<?> builder) {
        builder.addService(routerService).addService(coordinatorService).addService(operatorService);
    }

    /** Ends every stream, which gRPC's own shutdown does not. */
    public void closeStreams() {
        openStreams.closeAll();
    }
}
