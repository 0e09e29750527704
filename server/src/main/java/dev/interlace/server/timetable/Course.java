package dev.interlace.server.timetable;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.motion.SpeedProfile;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route as one vehicle would drive it on empty roads: the ground that it sweeps, and how fast it can go. */
public final class Course {
    private final Ground ground;
    private final Vehicle vehicle;
    private final Route route;
    private final SpeedProfile profile;
    private final Trajectory freeFlow;
    private final State entry;
    private final int firstTrack;
    private @Nullable List<Sweep> sweeps;

    /** The vehicle enters with its rear at the route's start, as near to the given speed as the road allows. */
    public Course(Ground ground, Vehicle vehicle, Route route, double departureSpeedMps) {
        this.ground = ground;
        this.vehicle = vehicle;
        this.route = route;
        this.profile = new SpeedProfile(vehicle, route);
        // On a route shorter than the vehicle, the rear hangs over its start.
        double startM = Math.min(vehicle.lengthM(), 0.9 * route.lengthM());
        this.entry = new State(0, startM, Math.min(departureSpeedMps, profile.speedMps(startM)));
        this.freeFlow = profile.trajectoryFrom(entry);
        this.firstTrack = route.indexAt(startM);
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

    /** The state in which the vehicle enters the road, if it does so at that instant. */
    public State entryAt(double timeS) {
        return entry.at(timeS);
    }

    /** The index of the route's first track that the front bumper is ever on. */
    public int firstTrack() {
        return firstTrack;
    }

    /** The sweep along the route's track of that index, from {@link #firstTrack} on. */
    public Sweep sweep(int track) {
        // Many courses are dropped for their length alone, and never need any.
        if (sweeps == null || sweeps.get(track - firstTrack).isForgotten()) {
            sweeps = ground.sweeps(vehicle, route, entry.positionM());
        }
        return sweeps.get(track - firstTrack);
    }
}
