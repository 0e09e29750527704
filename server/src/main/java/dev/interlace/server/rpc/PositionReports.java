package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.network.Point;
import dev.interlace.v1.PositionReport;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads vehicles' position reports. */
final class PositionReports {
    private PositionReports() {}

    /** For people: why it cannot be read, if so. */
    static Optional<String> flawIn(PositionReport report) {
        if (!Double.isFinite(report.getMeasuredTimeS()
                + report.getXM()
                + report.getYM()
                + report.getSpeedMps()
                + report.getAccuracyM()
                + report.getHeadingRad())) {
            return Optional.of("PositionReport has a number that is not finite");
        }
        return report.getAccuracyM() < 0
                ? Optional.of("PositionReport has an accuracy_m of " + report.getAccuracyM() + ", which must"
                        + " not be negative")
                : Optional.empty();
    }

    static ReportedPosition read(PositionReport report) {
        return new ReportedPosition(
                report.getMeasuredTimeS(),
                new Point(report.getXM(), report.getYM()),
                report.getSpeedMps(),
                report.getAccuracyM(),
                report.hasHeadingRad() ? OptionalDouble.of(report.getHeadingRad()) : OptionalDouble.empty(),
                report.hasPathPositionM() ? OptionalDouble.of(report.getPathPositionM()) : OptionalDouble.empty(),
                false);
    }
}
