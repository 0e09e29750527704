package dev.interlace.server.routing;

import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.SharedZone;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An order at each {@link SharedZone} in which standing vehicles can all get to the ends of their routes, though they
 * wait for each other in a circle. They then move one at a time, each as far as the order lets it. No such move can
 * spoil the order, so vehicles that keep to it cannot lock.
 *
 * <p>It is found by a search with backtracking, which settles a zone only when it holds somebody up. It goes by
 * positions alone, and books nothing: each move is planned and checked as any other.
 */
public final class PassingOrder {
    /** How closely vehicles may have to draw up to each other. */
    public enum Fit {
        /** They move metres at a time, and need not slow to a crawl for it. */
        ROOMY(2, 1),
        /** They use nearly all the room that their gaps leave. */
        TIGHT(0.25, 0.1);

        private final double leastMoveM;
        private final double closingMps;

        Fit(double leastMoveM, double closingMps) {
            this.leastMoveM = leastMoveM;
            this.closingMps = closingMps;
        }
    }

    /** Looks at zones in one search, which keeps it to some tens of milliseconds. */
    private static final int MAX_EFFORT = 300_000;

    private static final int UNSETTLED = -1;
    private static final double GONE_M = Double.POSITIVE_INFINITY;

    private final List<Course> courses;
    private final double[] standsM;
    private final Fit fit;
    private final List<SharedZone> zones;

    /** For each vehicle, the indices of its zones. */
    private final int[][] zonesOf;

    /** For each zone, the vehicle that passes first. */
    private int[] solution = new int[0];

    private int effort;

    private PassingOrder(List<Course> courses, double[] standsM, Fit fit) {
        this.courses = courses;
        this.standsM = standsM;
        this.fit = fit;
        this.zones = SharedZone.among(courses, standsM);
        this.zonesOf = new int[courses.size()][];
        Arrays.setAll(
                zonesOf,
                vehicle -> IntStream.range(0, zones.size())
                        .filter(zone -> zones.get(zone).one() == vehicle
                                || zones.get(zone).other() == vehicle)
                        .toArray());
    }

    /**
     * For vehicles that stand at these positions on these courses. Empty if they are locked, or the search gives up.
     */
    public static Optional<PassingOrder> find(List<Course> courses, double[] standsM, Fit fit) {
        PassingOrder order = new PassingOrder(courses, standsM, fit);
        int[] first = order.settledByPosition();
        return first != null && order.search(standsM.clone(), first) ? Optional.of(order) : Optional.empty();
    }

    /** How far the vehicle of that index may move while the others stand. Infinite if it may leave. */
    public double furthestM(int vehicle) {
        return Math.max(standsM[vehicle], freeUntilM(vehicle, standsM, solution, true) - gapM(vehicle));
    }

    /** A vehicle that stands in the other's way through a zone must be first there. Null if both do. */
    private int @Nullable [] settledByPosition() {
        int[] first = new int[zones.size()];
        for (int i = 0; i < first.length; i++) {
            SharedZone zone = zones.get(i);
            boolean oneIsIn = standsM[zone.one()] > zone.freeUntilM(zone.one(), standsM);
            boolean otherIsIn = standsM[zone.other()] > zone.freeUntilM(zone.other(), standsM);
            if (oneIsIn && otherIsIn) {
                return null;
            }
            first[i] = oneIsIn ? zone.one() : otherIsIn ? zone.other() : UNSETTLED;
        }
        return first;
    }

    private boolean search(double[] positionsM, int[] first) {
        if (moveAll(positionsM, first, true)) {
            solution = first;
            return true;
        }
        // If they lock even where every zone that is still open lets both pass, no choice can help.
        if (!moveAll(positionsM.clone(), first.clone(), false)) {
            return false;
        }
        int zone = nearestUnsettled(positionsM, first);
        for (int vehicle : zone == UNSETTLED ? new int[0] : nearerFirst(zones.get(zone), positionsM)) {
            int[] tried = first.clone();
            tried[zone] = vehicle;
            if (search(positionsM.clone(), tried)) {
                return true;
            }
        }
        return false;
    }

    /** Moves vehicles in turn until none can, and says whether all have left. */
    private boolean moveAll(double[] positionsM, int[] first, boolean stopsAtUnsettled) {
        for (boolean moved = true; moved && effort < MAX_EFFORT; ) {
            moved = false;
            for (int vehicle = 0; vehicle < positionsM.length; vehicle++) {
                moved |= positionsM[vehicle] < GONE_M && move(vehicle, positionsM, first, stopsAtUnsettled);
            }
        }
        return Arrays.stream(positionsM).allMatch(positionM -> positionM == GONE_M);
    }

    private boolean move(int vehicle, double[] positionsM, int[] first, boolean stopsAtUnsettled) {
        double freeM = freeUntilM(vehicle, positionsM, first, false);
        if (freeM == Double.POSITIVE_INFINITY) {
            // Nobody can gain by its staying, so it takes every zone that is still open.
            Arrays.stream(zonesOf[vehicle])
                    .filter(zone -> first[zone] == UNSETTLED)
                    .forEach(zone -> first[zone] = vehicle);
            positionsM[vehicle] = GONE_M;
            return true;
        }
        Vehicle body = courses.get(vehicle).vehicle();
        double toM =
                (stopsAtUnsettled ? freeUntilM(vehicle, positionsM, first, true) : freeM) - body.reachM(fit.closingMps);
        boolean gains = toM >= positionsM[vehicle] + fit.leastMoveM;
        positionsM[vehicle] = gains ? toM : positionsM[vehicle];
        return gains;
    }

    private double freeUntilM(int vehicle, double[] positionsM, int[] first, boolean stopsAtUnsettled) {
        double freeM = Double.POSITIVE_INFINITY;
        for (int zone : zonesOf[vehicle]) {
            if (first[zone] == UNSETTLED ? stopsAtUnsettled : first[zone] != vehicle) {
                effort++;
                freeM = Math.min(freeM, zones.get(zone).freeUntilM(vehicle, positionsM));
            }
        }
        return freeM;
    }

    private int nearestUnsettled(double[] positionsM, int[] first) {
        int nearest = UNSETTLED;
        double nearestM = Double.POSITIVE_INFINITY;
        for (int i = 0; i < first.length; i++) {
            SharedZone zone = zones.get(i);
            double distanceM = first[i] == UNSETTLED
                    ? Math.min(distanceM(zone, zone.one(), positionsM), distanceM(zone, zone.other(), positionsM))
                    : Double.POSITIVE_INFINITY;
            if (distanceM < nearestM) {
                nearest = i;
                nearestM = distanceM;
            }
        }
        return nearest;
    }

    private static int[] nearerFirst(SharedZone zone, double[] positionsM) {
        return distanceM(zone, zone.one(), positionsM) <= distanceM(zone, zone.other(), positionsM)
                ? new int[] {zone.one(), zone.other()}
                : new int[] {zone.other(), zone.one()};
    }

    private static double distanceM(SharedZone zone, int vehicle, double[] positionsM) {
        return zone.freeUntilM(vehicle, positionsM) - positionsM[vehicle];
    }

    private double gapM(int vehicle) {
        return courses.get(vehicle).vehicle().gapM();
    }
}
