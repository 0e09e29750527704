package dev.interlace.server.app;

import static dev.interlace.server.rpc.ClientText.onOneLine;
import static dev.interlace.server.rpc.ClientText.quoted;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.rpc.ActivityListener;
import io.grpc.Status;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Counts and logs what goes on. Whatever a client may have written is quoted, so that it cannot forge a line. */
final class ActivityLog implements ActivityListener {
    private static final Logger LOG = LoggerFactory.getLogger(ActivityLog.class);

    private final Metrics metrics;

    /** Apart, so that a flood of refusals cannot crowd out a breakdown. */
    private final LogThrottle warnings = new LogThrottle();

    private final LogThrottle notices = new LogThrottle();

    ActivityLog(Metrics metrics) {
        this.metrics = metrics;
    }

    @Override
    public void joined(String vehicleId, boolean holdsPlan) {
        metrics.joins.inc();
        log(Level.DEBUG, vehicleId, () -> holdsPlan ? "is back" : "joins");
    }

    @Override
    public void joinAnswered(double seconds) {
        metrics.joinSeconds.observe(seconds);
    }

    @Override
    public void offered(String vehicleId, Offer offer) {
        (offer.replacesVersion() == 0 ? metrics.firstPlans : metrics.planChanges).inc();
        log(Level.DEBUG, vehicleId, () -> "is sent plan " + offer.version() + " for " + offer.replacesVersion());
    }

    @Override
    public void planRefused(String vehicleId, long version) {
        metrics.planRefusals.inc();
        log(Level.DEBUG, vehicleId, () -> "refuses plan " + version);
    }

    @Override
    public void ordered(String vehicleId, StopOrder order) {
        metrics.stopOrders.inc();
        metrics.dangerWarnings.inc(order.danger() ? 1 : 0);
        log(
                order.danger() ? Level.WARN : Level.INFO,
                vehicleId,
                () -> (order.danger() ? "is warned of danger: " : "is ordered to stop: ") + quoted(order.detail()));
    }

    @Override
    public void halted(String vehicleId, HaltReport report) {
        log(report.broken() ? Level.WARN : Level.DEBUG, vehicleId, () -> report.broken() ? "has broken down" : "halts");
    }

    @Override
    public void ended(String vehicleId, EndReason reason, String detail) {
        metrics.ended(reason);
        boolean usual = reason == EndReason.ARRIVED || reason == EndReason.CANCELLED;
        log(usual ? Level.DEBUG : Level.INFO, vehicleId, () -> "ends with " + reason + ": " + quoted(detail));
    }

    @Override
    public void callRefused(Status status) {
        metrics.refused(status);
        log(Level.INFO, () -> "refused a call: " + onOneLine(String.valueOf(status.getDescription())));
    }

    @Override
    public void operated(String caller, String action) {
        LOG.info("{} {}", caller, action);
    }

    private void log(Level level, String vehicleId, Supplier<String> what) {
        log(level, () -> "vehicle " + quoted(vehicleId) + " " + what.get());
    }

    private void log(Level level, Supplier<String> line) {
        if (!LOG.isEnabledForLevel(level)) {
            return;
        }
        switch (level) {
            case WARN -> warnings.pass(line, LOG::warn);
            case INFO -> notices.pass(line, LOG::info);
            default -> LOG.debug(line.get());
        }
    }
}
