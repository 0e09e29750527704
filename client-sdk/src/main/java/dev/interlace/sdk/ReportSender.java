package dev.interlace.sdk;

import dev.interlace.v1.PositionReport;

/** Passes on what a trip's measurements show, to the server and the listener. Confined to the scheduler. */
final class ReportSender {
    private final Halts halts;
    private final RepeatedRequests requests;
    private final TripListener listener;

    ReportSender(Halts halts, RepeatedRequests requests, TripListener listener) {
        this.halts = halts;
        this.requests = requests;
        this.listener = listener;
    }

    void sendUnchecked(Measurement measurement) {
        requests.report(Messages.report(measurement));
    }

    void passOn(Measurement measurement, PositionWatch.Finding finding) {
        if (finding instanceof PositionWatch.WrongClock wrong) {
            Callbacks.run(() -> listener.onProblem("ignoring measurements from the future: one has time "
                    + measurement.timeS() + " s, and the plan's clock reads " + wrong.nowS() + " s"));
            return;
        }
        // The server would hold an older one against the halted motion, and stop the vehicle again.
        if (measurement.timeS() >= halts.latestTimeS()) {
            PositionReport.Builder report = Messages.report(measurement).toBuilder();
            if (finding instanceof PositionWatch.Due due) {
                due.alongPathM().ifPresent(report::setPathPositionM);
            }
            requests.report(report.build());
        }
        if (finding instanceof PositionWatch.OffPlan offPlan) {
            Callbacks.run(() -> listener.onOffPlan(offPlan.deviation()));
        }
    }
}
