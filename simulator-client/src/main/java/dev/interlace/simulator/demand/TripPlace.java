package dev.interlace.simulator.demand;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Where a trip starts, passes, stops or ends.
 *
 * @param laneId null for any lane of the edge
 * @param offsetM of the front bumper from the lane's start, or from its end if negative
 */
public record TripPlace(
        String edgeId,
        @Nullable String laneId,
        OptionalDouble offsetM,
        @Nullable Stop stop) {
    /** A standstill for the duration, and at least until an instant on the demand's clock. */
    public record Stop(double durationS, OptionalDouble untilS) {
        public static final Stop BRIEF = new Stop(0, OptionalDouble.empty());
    }

    public static TripPlace wholeOf(String edgeId) {
        return new TripPlace(edgeId, null, OptionalDouble.empty(), null);
    }

    /** A lane's id is its edge's, then an underscore and its index. */
    static TripPlace onLane(String laneId, OptionalDouble offsetM, Stop stop) {
        return new TripPlace(laneId.substring(0, Math.max(0, laneId.lastIndexOf('_'))), laneId, offsetM, stop);
    }

    boolean isWhole() {
        return equals(wholeOf(edgeId));
    }

    /** The same, with any instant of its stop that much later. */
    TripPlace laterBy(double shiftS) {
        return stop == null || stop.untilS.isEmpty()
                ? this
                : new TripPlace(
                        edgeId,
                        laneId,
                        offsetM,
                        new Stop(stop.durationS, OptionalDouble.of(stop.untilS.getAsDouble() + shiftS)));
    }
}
