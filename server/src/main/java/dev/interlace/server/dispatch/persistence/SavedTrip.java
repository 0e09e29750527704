package dev.interlace.server.dispatch.persistence;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.trip.Doubt;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.dispatch.trip.TripHistory;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.timetable.Plan;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that must be known of a trip to go on with it after a restart. It is immutable, so any thread may write it out.
 *
 * @param secret a digest
 * @param driven what the vehicle is known to drive
 * @param offered a plan that it has been sent, and may be driving instead
 * @param order an order to stop that it may be obeying
 * @param clashedS when its plan was last found in a clash that nobody could stop for
 * @param silentFromM see {@link Doubt.Silent}
 */
public record SavedTrip(
        String vehicleId,
        HashCode secret,
        RoutedTrip.Goal goal,
        @Nullable Motion driven,
        @Nullable Offered offered,
        @Nullable Order order,
        Numbers numbers,
        Set<Flag> flags,
        double clashedS,
        OptionalDouble silentFromM,
        @Nullable Strayed strayed) {
    /** See {@link Doubt.Strayed}. */
    public record Strayed(long version, double fromM, double toM) {}

    /**
     * A plan, without the ground that it is booked on.
     *
     * @param command with {@code commandEndS}, see {@link Trajectory#command()}; empty if there is none
     */
    public record Motion(Route route, List<Arc> arcs, double endS, List<Arc> command, double commandEndS) {
        public static Motion of(Plan plan) {
            Trajectory command = plan.trajectory().command();
            return new Motion(
                    plan.route(),
                    plan.trajectory().arcs(),
                    plan.arrivalS(),
                    command == null ? List.of() : command.arcs(),
                    command == null ? 0 : command.endS());
        }

        public Trajectory trajectory(Vehicle vehicle) {
            return new Trajectory(vehicle, arcs, endS)
                    .commandedBy(command.isEmpty() ? null : new Trajectory(vehicle, command, commandEndS));
        }
    }

    /** See {@link Offer}. */
    public record Offered(
            long version, long replacesVersion, long haltNumber, double effectiveS, Motion motion, boolean rebased) {}

    /** See {@link OpenOrder}. */
    public record Order(
            long number, StopOrder.Reason reason, String detail, boolean danger, boolean everSent, List<Cut> cuts) {}

    /** With no {@code obeyed}, it is an {@link OpenOrder.OffRoad}. */
    public record Cut(long version, double limitM, @Nullable Motion obeyed) {}

    /** How far each of the protocol's counts has got. */
    public record Numbers(
            long acceptedVersion,
            long lastVersionSent,
            long haltedOnVersion,
            long haltNumber,
            long orderNumber,
            long redirectNumber) {}

    /** What {@link TripState} and {@link TripHistory} say beside their plans and numbers. */
    public enum Flag {
        BROKEN,
        HALTED_ON_ROAD,
        MUST_STAND,
        WARNED,
        ABANDONED,
        ARRIVED,
        MISSED_ORDER,
        REPORT_AWAITED
    }
}
