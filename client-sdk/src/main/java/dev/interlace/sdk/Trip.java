package dev.interlace.sdk;

import dev.interlace.v1.PositionReport;
import java.util.Optional;

/**
 * One trip of one vehicle. Every method is safe from any thread, and none waits for the network. Reading plans and
 * setpoints takes no lock, and goes on working with no server and after the trip's end.
 */
public final class Trip {
    private final Scheduler scheduler;
    private final PlanSlot slot;
    private final TripSession session;

    Trip(Scheduler scheduler, PlanSlot slot, TripSession session) {
        this.scheduler = scheduler;
        this.slot = slot;
        this.session = session;
    }

    /** The plan in force. Empty until the first is accepted, and once the vehicle is not to leave after all. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(slot.get());
    }

    /** Where the vehicle must be now. Empty while it must be off the road. */
    public Optional<Setpoint> setpoint() {
        Plan plan = slot.get();
        // The slot is read again after the clock: the plan may have changed between the two.
        return plan == null ? Optional.empty() : setpointAt(plan.clock().nowS());
    }

    /**
     * The setpoint at any instant on the plan's {@link Plan#clock()}. An answer for the past is final. One for the
     * future may change with the next plan.
     */
    public Optional<Setpoint> setpointAt(double timeS) {
        Plan plan = slot.get();
        return plan == null ? Optional.empty() : plan.setpointAt(timeS);
    }

    /**
     * Tells the server where the middle of the front bumper really was. Call it about once a second. A report that
     * cannot be sent at once is dropped, as the next one is worth more.
     *
     * @throws IllegalArgumentException if a number is not finite
     */
    public void reportPosition(double measuredTimeS, double xM, double yM, double speedMps) {
        if (!Double.isFinite(measuredTimeS + xM + yM + speedMps)) {
            throw new IllegalArgumentException("a position report must be finite, not (" + xM + ", " + yM + ") at "
                    + speedMps + " m/s and time " + measuredTimeS + " s");
        }
        PositionReport report = PositionReport.newBuilder()
                .setMeasuredTimeS(measuredTimeS)
                .setXM(xM)
                .setYM(yM)
                .setSpeedMps(speedMps)
                .build();
        scheduler.schedule(() -> session.report(report), 0);
    }

    /**
     * Gives up the trip before departure. {@link TripListener#onEnd} follows once the server has freed the vehicle's
     * id, or the dropped plan has run out.
     *
     * @return true if the vehicle will not leave, and this trip gives no setpoint from now on; false if its departure
     *     may have passed, so that it must drive on
     */
    public boolean cancel() {
        if (!slot.withdraw()) {
            return false;
        }
        scheduler.schedule(session::cancel, 0);
        return true;
    }
}
