package dev.interlace.server.app;

import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.IntersectionSchedules;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.rpc.ActivityListener;
import dev.interlace.server.rpc.CoordinatorService;
import dev.interlace.server.rpc.OperatorService;
import dev.interlace.server.rpc.RouterService;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.rpc.ServerControl;
import dev.interlace.server.web.LiveMapSource;
import dev.interlace.server.web.TripMirror;
import io.grpc.BindableService;
import io.grpc.ServerBuilder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One planner and its services. {@code serve} and {@code simulate} differ in transport, clock and journal. */
public final class PlannerServices {
    /**
     * What stays the same from one planner to the next.
     *
     * @param maxAdvanceS how far ahead a departure may be
     */
    public record Rules(DispatchSettings dispatch, double maxAdvanceS, ActivityListener activity) {
        /** For a server inside the program that calls it. */
        public static Rules embedded(DispatchSettings dispatch) {
            return new Rules(dispatch, LimitOptions.MAX_ADVANCE_S, ActivityListener.NONE);
        }
    }

    private final ServerClock clock;
    private final Dispatcher dispatcher;
    private final IntersectionSchedules schedules;
    private final @Nullable LiveMapSource scene;
    private final ServerControl control;
    private final RouterService router;
    private final List<BindableService> all;

    /** With no journal, it keeps everything in memory alone. With a {@link TripMirror}, it has a live map. */
    public PlannerServices(PlanningCore core, Rules rules, ServerClock clock, @Nullable Journal journal) {
        this(core, rules, clock, journal, ServerControl.NONE);
    }

    PlannerServices(
            PlanningCore core, Rules rules, ServerClock clock, @Nullable Journal journal, ServerControl control) {
        this.control = control;
        this.clock = clock;
        // Links and their time-outs keep real time, however fast the clock runs.
        DispatchSettings dispatch =
                rules.dispatch().withSilenceS(rules.dispatch().silenceS() * Math.max(1, clock.rate()));
        this.dispatcher = new Dispatcher(core.router(), core.timetable(), clock.loop(), dispatch, journal);
        this.schedules = new IntersectionSchedules(core.ground(), core.timetable(), dispatcher);
        this.scene =
                journal instanceof TripMirror mirror ? new LiveMapSource(mirror, dispatcher.operations(), clock) : null;
        CoordinatorService coordinator = new CoordinatorService(core.network(), schedules, clock.loop());
        dispatcher.observe(coordinator);
        this.router = new RouterService(core.network(), dispatcher, clock, rules.activity(), rules.maxAdvanceS());
        this.all = List.of(
                router,
                coordinator,
                new OperatorService(core.network(), dispatcher, clock.loop(), rules.activity(), control));
    }

    /**
     * Loads the map, for a server in memory.
     *
     * @param clockRate the loop's seconds in one of a client's
     * @throws dev.interlace.server.input.InputException for a bad flag or map
     */
    public static PlannerServices create(PlanningOptions options, EventLoop loop, double clockRate) {
        var routing = options.routing();
        Rules rules = Rules.embedded(options.dispatch());
        return new PlannerServices(
                PlanningCore.on(options.loadNetwork(), routing), rules, ServerClock.inMemory(loop, clockRate), null);
    }

    public ServerClock clock() {
        return clock;
    }

    /** Use it on the clock's loop only. */
    public Dispatcher dispatcher() {
        return dispatcher;
    }

    /** Use it on the clock's loop only. */
    public IntersectionSchedules schedules() {
        return schedules;
    }

    RouterService router() {
        return router;
    }

    ServerControl control() {
        return control;
    }

    Optional<LiveMapSource> scene() {
        return Optional.ofNullable(scene);
    }

    public List<BindableService> all() {
        return all;
    }

    public void addTo(ServerBuilder<?> builder) {
        all.forEach(builder::addService);
    }
}
