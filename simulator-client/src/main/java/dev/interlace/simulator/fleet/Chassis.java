package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.dynamics.Capability;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.faults.TrackingDrift;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where a vehicle really is, given the plan in force. Thread-safe.
 */
interface Chassis {
    /** One instant, on the server's clock and on the one that the vehicle drives by. */
    record Moment(double serverS, double ownS) {}

    /** A dynamic vehicle has tracking errors of its own, and is given no more. */
    static Chassis of(Faults faults, TripOrder order, Vehicle vehicle, Drivetrain drivetrain, SplittableRandom random) {
        if (order.type().model() == VehicleModel.DYNAMIC) {
            return new DynamicChassis(order, Capability.datasheet(vehicle), drivetrain, random.split());
        }
        Tolerances tolerances = Tolerances.of(vehicle);
        return new ExactChassis(
                order,
                drivetrain,
                faults.trackingError() ? new TrackingDrift(tolerances.alongM(), tolerances.acrossM(), random) : null);
    }

    /** Says that the plan has just changed. */
    default void follow(Plan plan, Moment now) {}

    /** Says, before the vehicle leaves, that {@link #sampleAt} is going to be called. */
    default void expectSampling() {}

    /** At each of the fleet's sampling instants in turn, however long ago. Null off the road. */
    @Nullable
    Sample sampleAt(Plan plan, Moment then);

    /** Null off the road. */
    @Nullable
    Sample sampleNow(Plan plan, Moment now);

    /** Where the vehicle believes that it is. Null off the road. */
    @Nullable
    Measurement measure(Plan plan, Moment now);

    double measuringIntervalS();

    /** Where the vehicle entered the road, once it has. */
    FinishedTrip.End departure(Plan plan);

    /** Where it left the road, once it has. */
    FinishedTrip.End arrival(Plan plan);
}
