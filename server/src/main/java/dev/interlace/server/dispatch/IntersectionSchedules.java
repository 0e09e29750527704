package dev.interlace.server.dispatch;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.ground.Sweep;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.timetable.Passage;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The timetable by intersection: what the paper's coordinators share. Use it on the event loop only. */
public final class IntersectionSchedules {
    /** A passage is booked until its front leaves, and is shown until its rear has, which can take this long. */
    private static final double REAR_LAG_S = 600;

    /**
     * An accepted plan's way through an intersection, from when its front enters until its rear has left.
     *
     * @param offsetM where on the plan's route the path starts
     */
    public record Pass(
            Dispatcher.Driver driver,
            Trajectory trajectory,
            Intersection.Path path,
            double offsetM,
            double entryS,
            double exitS) {}

    private final Ground ground;
    private final Timetable timetable;
    private final Dispatcher dispatcher;

    public IntersectionSchedules(Ground ground, Timetable timetable, Dispatcher dispatcher) {
        this.ground = ground;
        this.timetable = timetable;
        this.dispatcher = dispatcher;
    }

    /** The passes that are not over, in order of entry. */
    public List<Pass> of(Intersection intersection, double nowS) {
        List<Pass> passes = new ArrayList<>();
        for (Intersection.Path path : intersection.paths()) {
            for (Sweep sweep : ground.sweepsOn(path.track())) {
                timetable.forEachPassage(
                        sweep,
                        nowS - REAR_LAG_S,
                        Double.POSITIVE_INFINITY,
                        passage -> dispatcher
                                .driverOf(passage.plan())
                                .map(driver -> pass(driver, path, passage))
                                .filter(pass -> pass.exitS() > nowS && pass.entryS() < Trajectory.FOR_EVER_S)
                                .ifPresent(passes::add));
            }
        }
        passes.sort(Comparator.comparingDouble(Pass::entryS)
                .thenComparing(pass -> pass.driver().vehicleId()));
        return passes;
    }

    private static Pass pass(Dispatcher.Driver driver, Intersection.Path path, Passage passage) {
        Trajectory trajectory = passage.trajectory();
        double exitS =
                passage.passTimeS(path.track().lengthM() + trajectory.vehicle().lengthM());
        return new Pass(driver, trajectory, path, passage.offsetM(), passage.passTimeS(0), exitS);
    }
}
