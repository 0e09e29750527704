package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Build;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.faults.LinkAvailability;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One vehicle's black box, from which its {@link IncidentRecord} comes. Thread-safe. */
final class IncidentRecorder {
    private static final double ROUNDING_MPS = 0.05;
    private static final double ROUNDING_M = 0.01;

    private final Blame blame;
    private final LinkAvailability coverage;

    /** The hardest that the vehicle says it can brake. Anything less is not braking fully. */
    private final double decelerationMps2;

    /** Setpoints that brake fully excuse no body that runs further ahead of them than it has promised. */
    private final double maxAheadM;

    private double failedS = Double.NaN;
    private double untoldForS;
    private double orderedS = Double.NaN;
    private double hopelessS = Double.NaN;
    private @Nullable Setpoint whenHopeless;

    IncidentRecorder(Blame blame, LinkAvailability coverage, Vehicle vehicle) {
        this.blame = blame;
        this.coverage = coverage;
        double ordinaryMps2 = vehicle.maxDecelerationMps2();
        Optional<Build> build = vehicle.steeredBuild();
        this.decelerationMps2 = build.map(
                        steered -> steered.emergencyDecelerationMps2().orElse(ordinaryMps2))
                .orElse(ordinaryMps2);
        this.maxAheadM =
                build.map(steered -> steered.toleranceAlongM() + ROUNDING_M).orElse(Double.POSITIVE_INFINITY);
    }

    synchronized void failed(double timeS, double untoldS) {
        if (Double.isNaN(failedS)) {
            blame.incidentBegan();
        }
        failedS = timeS;
        untoldForS = untoldS;
    }

    /** The setpoint is that of the moment, and null off the road. */
    synchronized void ordered(StopOrder order, double timeS, @Nullable Setpoint now) {
        if (order.reason() != StopOrder.Reason.CLOSED || order.isDanger()) {
            orderedS = timeS;
        }
        boolean hopeless = order.isDanger() || !order.isInTime();
        if (hopeless && now != null && now.speedMps() > ROUNDING_MPS && !hasBrakedFullyUntil(now)) {
            hopelessS = timeS;
            whenHopeless = now;
        }
    }

    /** The server has given the vehicle a new plan, and answers for it again. Or the trip is over. */
    synchronized void reset(double timeS) {
        if (!Double.isNaN(failedS)) {
            blame.incidentEnded(timeS);
        }
        failedS = Double.NaN;
        orderedS = Double.NaN;
        whenHopeless = null;
    }

    /** The instant is on the clock that the vehicle drives by. */
    synchronized IncidentRecord testify(Plan plan, double ownTimeS, TrackingError error) {
        boolean inVain = error.aheadM() <= maxAheadM
                && plan.setpointAt(ownTimeS).filter(this::hasBrakedFullyUntil).isPresent();
        return new IncidentRecord(failedS, untoldForS, orderedS, inVain ? hopelessS : Double.NaN, coverage);
    }

    private boolean hasBrakedFullyUntil(Setpoint now) {
        if (whenHopeless == null) {
            return false;
        }
        double slowestMps = whenHopeless.speedMps() - decelerationMps2 * (now.timeS() - whenHopeless.timeS());
        return now.speedMps() <= Math.max(0, slowestMps) + ROUNDING_MPS;
    }
}
