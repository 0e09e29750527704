package dev.interlace.server.timetable;

import static com.google.common.base.Preconditions.checkArgument;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.ground.SweptPath;
import dev.interlace.server.motion.SpeedProfile;
import dev.interlace.server.motion.State;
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
        checkArgument(route.isSteered() == (vehicle.build() != null), "the route is not for this kind of vehicle");
        this.ground = ground;
        this.vehicle = vehicle;
        this.route = route;
        this.profile = new SpeedProfile(vehicle, route);
        // On a route shorter than the vehicle, the rear hangs over its start.
        this.startM = Math.min(vehicle.lengthM(), 0.9 * route.lengthM());
        this.entry = profile.entry(startM, departureSpeedMps);
        this.freeFlow = profile.driveFrom(entry);
        this.topSpeedMps = profile.topSpeedMps();
        this.slowUntilM = Double.NEGATIVE_INFINITY;
    }

    private Course(Course same, SpeedZone slow) {
        this.ground = same.ground;
        this.vehicle = same.vehicle;
        this.route = same.route;
        this.profile = new SpeedProfile(vehicle, route, slow);
        this.slowUntilM = slow.endM();
        this.startM = same.startM;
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

    /** The drive on empty roads, departing at time 0. */
    public Trajectory freeFlow() {
        return freeFlow;
    }

    /** Where the front bumper enters the road. */
    public double startM() {
        return startM;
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
