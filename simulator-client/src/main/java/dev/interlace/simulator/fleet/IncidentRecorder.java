package dev.interlace.simulator.fleet;

import dev.interlace.sdk.StopOrder;
import dev.interlace.simulator.faults.LinkAvailability;
import java.util.ArrayList;
import java.util.List;

/** One vehicle's black box, from which its {@link IncidentRecord} comes. Thread-safe. */
final class IncidentRecorder {
    private final Blame blame;
    private final LinkAvailability link;
    private final List<Double> ordersS = new ArrayList<>();
    private final List<IncidentRecord.Failure> failures = new ArrayList<>();

    /** Since when it has been leaving its plan with no measurement to show it, or NaN. */
    private double strayingSinceS = Double.NaN;

    /** Whether the server has had, or could have had, the latest news of how it strays. */
    private boolean toldOfStraying;

    private double stoppedS = Double.NaN;

    IncidentRecorder(Blame blame, LinkAvailability link) {
        this.blame = blame;
        this.link = link;
        blame.watch(link);
    }

    /** It breaks down or must slow down, and says so. */
    synchronized void toldOfTrouble(double timeS) {
        fail(new IncidentRecord.Failure(IncidentRecord.Kind.TOLD, timeS, timeS));
    }

    synchronized void lostPower(double timeS) {
        fail(new IncidentRecord.Failure(IncidentRecord.Kind.SILENT, timeS, timeS));
    }

    /** It has begun to leave its plan, which nobody can know yet. */
    synchronized void beganToStray(double timeS) {
        enterIncident();
        strayingSinceS = timeS;
    }

    /** A measurement has it off its plan. That is news the first time, and again once the server cannot hear of it. */
    synchronized void strayed(double timeS) {
        boolean linkIsUp = link.deliveredByS(timeS, 0) < Double.POSITIVE_INFINITY;
        boolean isFirst = failures.isEmpty() || !Double.isNaN(strayingSinceS);
        if (isFirst || (toldOfStraying && !linkIsUp)) {
            double startS = Double.isNaN(strayingSinceS) ? timeS : strayingSinceS;
            fail(new IncidentRecord.Failure(IncidentRecord.Kind.REPORTED, startS, timeS));
            strayingSinceS = Double.NaN;
        }
        toldOfStraying = linkIsUp;
    }

    private void fail(IncidentRecord.Failure failure) {
        enterIncident();
        failures.add(failure);
    }

    private void enterIncident() {
        if (!isInIncident()) {
            blame.vehicleStopped();
        }
    }

    synchronized void ordered(StopOrder order, double timeS) {
        ordersS.add(timeS);
        if (order.reason() != StopOrder.Reason.CLOSED && blame.explainsOrder(link, timeS)) {
            enterIncident();
            stoppedS = timeS;
        }
    }

    /** The vehicle drives on under a new plan, and the server answers for it again. */
    synchronized void resumed(double timeS) {
        if (isInIncident()) {
            blame.vehicleResumed(timeS);
        }
        failures.clear();
        strayingSinceS = Double.NaN;
        stoppedS = Double.NaN;
        ordersS.clear();
    }

    void ended(double timeS) {
        resumed(timeS);
        blame.forget(link);
    }

    private boolean isInIncident() {
        return !failures.isEmpty() || !Double.isNaN(strayingSinceS) || !Double.isNaN(stoppedS);
    }

    synchronized IncidentRecord record(IncidentRecord.Motion motion) {
        return new IncidentRecord(List.copyOf(failures), stoppedS, List.copyOf(ordersS), motion, link);
    }
}
