package dev.interlace.server.timetable;

import dev.interlace.server.ground.Sweep;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;
import java.util.function.BiConsumer;

/** A vehicle's route and its motion all the way from origin to destination. Two plans are never equal. */
public final class Plan {
    private final long tripKey;
    private final Course course;
    private final Trajectory trajectory;
    private final Trajectory furthest;

    /** Plans with one {@code tripKey} are alternatives for the same vehicle, and never clash with each other. */
    public Plan(long tripKey, Course course, Trajectory trajectory) {
        this(tripKey, course, trajectory, trajectory);
    }

    private Plan(long tripKey, Course course, Trajectory trajectory, Trajectory furthest) {
        this.furthest = furthest;
        this.tripKey = tripKey;
        this.course = course;
        this.trajectory = trajectory;
    }

    public long tripKey() {
        return tripKey;
    }

    public Course course() {
        return course;
    }

    public Route route() {
        return course.route();
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    /**
     * A <em>stretch</em>, for a vehicle that has got at least as far as this plan has it and at most as far as the
     * other trajectory. It blocks all ground from when that reaches it until this has passed it. Nobody drives it.
     */
    public Plan orAsFarAs(Trajectory other) {
        return new Plan(tripKey, course, trajectory, other);
    }

    boolean isStretch() {
        return !furthest.equals(trajectory);
    }

    /** What decides when it begins to block ground. For all but a stretch, that is its trajectory. */
    public Trajectory furthest() {
        return furthest;
    }

    public double departureS() {
        return trajectory.startS();
    }

    public double arrivalS() {
        return trajectory.endS();
    }

    /** The index of the track that the front is on at that instant. */
    public int trackAt(double timeS) {
        return route().indexAt(
                        Math.max(course.startM(), trajectory.stateAt(timeS).positionM()));
    }

    /** The first track on whose sweep the vehicle may still be at that instant. */
    public int firstSweptAt(double timeS) {
        return course.firstSweptAt(trajectory.stateAt(timeS).positionM());
    }

    /** The first track that a vehicle with a late clock may still block at that instant. */
    public int firstBlockedAt(double timeS) {
        return firstSweptAt(timeS - trajectory.vehicle().clockToleranceS());
    }

    public Plan with(Trajectory other) {
        return new Plan(tripKey, course, other);
    }

    /** The plan's stay on the route's track of that index. */
    public Passage passage(int track) {
        double offsetM = route().startM(track);
        Sweep sweep = course.sweep(track);
        double enterS = furthest.reachTimeS(offsetM + sweep.fromM());
        double toleranceS = trajectory.vehicle().clockToleranceS();
        double leaveS = trajectory.passTimeS(offsetM + sweep.toM());
        return new Passage(this, track, offsetM, enterS - toleranceS, leaveS + toleranceS);
    }

    /** Visits its passages from the track of that index on. It has none beyond the place where it stands for good. */
    void forEachPassage(int firstTrack, BiConsumer<Sweep, Passage> visitor) {
        for (int track = firstTrack; track < route().size(); track++) {
            Passage passage = passage(track);
            if (Double.isFinite(passage.enterS())) {
                visitor.accept(course.sweep(track), passage);
            }
        }
    }

    /** Whether it ends in a standstill until further notice, and not at the destination. */
    public boolean isHolding() {
        return arrivalS() == Trajectory.FOR_EVER_S;
    }

    /** Where its front stands for good, or leaves the road. */
    public double endM() {
        return isHolding() ? trajectory.lastArc().positionM() : route().lengthM();
    }

    /** For a holding plan: when even a vehicle with a late clock stands. */
    public double standsS() {
        return trajectory.lastArc().timeS() + trajectory.vehicle().clockToleranceS();
    }

    /** When even a vehicle with a late clock has left the road. */
    public double clearS() {
        return arrivalS() + trajectory.vehicle().clockToleranceS();
    }

    /** How much longer than on empty roads the front takes between two positions. */
    public double lostS(double fromM, double toM) {
        Trajectory free = course.freeFlow();
        return trajectory.passTimeS(toM) - trajectory.passTimeS(fromM) - (free.passTimeS(toM) - free.passTimeS(fromM));
    }
}
