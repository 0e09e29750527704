package dev.interlace.server.timetable;

import static com.google.common.base.Preconditions.checkArgument;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.ground.SweptPath;
import dev.interlace.server.motion.Smoothing;
import dev.interlace.server.motion.SpeedProfile;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.StopCurve;
import dev.interlace.server.motion.Stops;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SpeedZone;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route as one vehicle would drive it on empty roads: the ground that it sweeps, and how fast it can go. */
public final class Course {
    private final Ground ground;
    private final Vehicle vehicle;
    private final Route route;
    private final SpeedProfile profile;
    private final Trajectory freeFlow;
    private final double startM;
    private final Stops stops;
    private final State entry;
    private final double topSpeedMps;
    private final double slowUntilM;
    private @Nullable List<Sweep> sweeps;

    /** How far past the end of a track a plan may have the vehicle while it may still be on that track's sweep. */
    private double lingerM;

    /**
     * The vehicle enters with its rear at the route's start, as near to the given speed as the road allows. The route
     * must be steered exactly if the vehicle has a build.
     */
    public Course(Ground ground, Vehicle vehicle, Route route, double departureSpeedMps) {

        this(ground, vehicle, route, departureSpeedMps, usualStartM(vehicle, route), Stops.NONE);
    }

    /** The same for a vehicle that enters with its front at that position, and makes stops. */
    public Course(Ground ground, Vehicle vehicle, Route route, double departureSpeedMps, double startM, Stops stops) {
        checkArgument(route.isSteered() == (vehicle.build() != null), "the route is not for this kind of vehicle");
        this.ground = ground;
        this.vehicle = vehicle;
        this.route = route;
        this.profile = new SpeedProfile(vehicle, route);
        this.startM = startM;
        this.stops = stops;
        this.entry = profile.entry(startM, Math.min(departureSpeedMps, stops.entrySpeedMps(vehicle, startM)));
        this.freeFlow = stops.isEmpty() ? profile.driveFrom(entry) : driveWithStops();
        this.topSpeedMps = profile.topSpeedMps();
        this.slowUntilM = Double.NEGATIVE_INFINITY;
    }

    private Trajectory driveWithStops() {
        Stops.Run run = stops.withoutInstants()
                .run(vehicle, profile, StopCurve.of(vehicle, profile.runFrom(entry)), entry, Double.POSITIVE_INFINITY);
        double endM = run.endM(route.lengthM());
        return run.trimmed(
                route.isSteered()
                        ? Smoothing.follow(vehicle, List.of(), run.arcs(), 0, endM)
                        : Trajectory.until(vehicle, run.arcs(), endM));
    }

    private Course(Course same, SpeedZone slow) {
        this.ground = same.ground;
        this.vehicle = same.vehicle;
        this.route = same.route;
        this.profile = new SpeedProfile(vehicle, route, slow);
        this.slowUntilM = slow.endM();
        this.startM = same.startM;
        this.stops = same.stops;
        this.entry = same.entry;
        this.freeFlow = same.freeFlow;
        this.topSpeedMps = same.topSpeedMps;
    }

    /** The same course with a lower limit for the vehicle's command on one stretch. Its free flow stays as it is. */
    public Course slowedIn(SpeedZone zone) {
        return new Course(this, zone);
    }

    /** Where the stretch of {@link #slowedIn} ends, or else minus infinity. */
    public double slowUntilM() {
        return slowUntilM;
    }

    /** The fastest that it can drive anywhere on the route. */
    double topSpeedMps() {
        return topSpeedMps;
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    public Route route() {
        return route;
    }

    public SpeedProfile profile() {
        return profile;
    }

    public Stops stops() {
        return stops;
    }

    /** The drive on empty roads, departing at time 0. It stands at each stop for its duration. */
    public Trajectory freeFlow() {
        return freeFlow;
    }

    /** Where the front bumper enters the road. */
    public double startM() {
        return startM;
    }

    /** Whether that is anywhere but one length along the route, which is what a client takes it to be. */
    public boolean hasExactStart() {
        return startM != usualStartM(vehicle, route);
    }

    /** On a route shorter than the vehicle, the rear hangs over its start. */
    private static double usualStartM(Vehicle vehicle, Route route) {
        return Math.min(vehicle.lengthM(), 0.9 * route.lengthM());
    }

    /** The state of its command when the vehicle enters the road, if it does so at that instant. */
    public State entryAt(double timeS) {
        return entry.at(timeS);
    }

    /** The index of the first track on whose sweep the vehicle may be, if its plan has it at that position. */
    public int firstSweptAt(double positionM) {
        int first = route.size() - sweeps().size();
        return Math.max(first, route.indexAt(positionM - lingerM));
    }

    /** The sweep along the route's track of that index, which is one that the vehicle gets to. */
    public Sweep sweep(int track) {
        List<Sweep> known = sweeps();
        int index = track - route.size() + known.size();
        return (known.get(index).isForgotten() ? findSweeps() : known).get(index);
    }

    public SweptPath sweptPath() {
        List<SweptPath.Part> parts = new ArrayList<>();
        for (int track = route.size() - sweeps().size(); track < route.size(); track++) {
            parts.add(new SweptPath.Part(sweep(track), route.startM(track)));
        }
        return new SweptPath(parts);
    }

    /** Many courses are dropped for their length alone, and never need any. */
    private List<Sweep> sweeps() {
        return sweeps == null ? findSweeps() : sweeps;
    }

    private List<Sweep> findSweeps() {
        List<Sweep> found = ground.sweeps(vehicle, route, startM);
        for (int i = 0, track = route.size() - found.size(); track + 1 < route.size(); i++, track++) {
            lingerM = Math.max(lingerM, found.get(i).toM() - route.path(track).lengthM());
        }
        sweeps = found;
        return found;
    }
}
