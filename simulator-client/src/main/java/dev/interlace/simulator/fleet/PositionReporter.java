package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Vehicle;

/** Tells the SDK where a vehicle is, and the recorder when a lag has taken it off its plan. On the scheduler. */
final class PositionReporter {
    /** Between the reports that reach the server, however often the vehicle measures. */
    private static final double REPORT_INTERVAL_S = 1;

    private final Chassis chassis;
    private final OnboardClient onboard;
    private final IncidentRecorder recorder;
    private final boolean steered;

    /** Clear of what the server allows, whichever way the vehicle wanders. */
    private final double offPlanM;

    private boolean strayed;

    PositionReporter(Vehicle vehicle, Chassis chassis, OnboardClient onboard, IncidentRecorder recorder) {
        this.chassis = chassis;
        this.onboard = onboard;
        this.recorder = recorder;
        this.steered = vehicle.steeredBuild().isPresent();
        Tolerances tolerances = Tolerances.of(vehicle);
        this.offPlanM = tolerances.alongM() + Math.max(tolerances.alongM(), 2 * tolerances.acrossM());
    }

    /** Whether it is off its plan, and has not yet been ordered to stop for that. */
    boolean hasStrayed() {
        return strayed;
    }

    void report(Plan plan, Chassis.Moment now) {
        Measurement seen = chassis.measure(plan, now);
        if (seen != null) {
            send(seen);
            if (chassis.lags() && !strayed) {
                plan.setpointAt(seen.timeS()).ifPresent(setpoint -> noteIfOff(setpoint, seen, now.serverS()));
            }
        } else if (onboard.isRebooting() && plan.clock().nowS() > plan.arrivalTimeS()) {
            // Asking for a trip that is over would start it anew.
            onboard.shutDown();
        }
    }

    /** After an order for being off its plan, the setpoints start from where the vehicle really is. */
    void endLag(double timeS) {
        if (chassis.lags()) {
            chassis.setLag(null);
            if (!strayed) {
                recorder.failed(timeS, 0);
            }
            strayed = false;
        }
    }

    private void send(Measurement seen) {
        if (steered) {
            onboard.trip().report(seen);
        } else {
            onboard.trip().reportPosition(seen.timeS(), seen.xM(), seen.yM(), seen.speedMps());
        }
    }

    private void noteIfOff(Setpoint setpoint, Measurement seen, double timeS) {
        if (Math.hypot(setpoint.xM() - seen.xM(), setpoint.yM() - seen.yM()) > offPlanM + seen.accuracyM()) {
            strayed = true;
            recorder.failed(timeS, REPORT_INTERVAL_S);
        }
    }
}
