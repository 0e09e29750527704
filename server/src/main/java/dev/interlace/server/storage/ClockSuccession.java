package dev.interlace.server.storage;

import dev.interlace.server.input.InputException;
import dev.interlace.server.storage.ClockRecovery.Estimate;
import dev.interlace.server.stored.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides, for one takeover, whether the stored clock goes on, a new one starts, or nothing may be planned. */
final class ClockSuccession {
    private static final Logger LOG = LoggerFactory.getLogger(ClockSuccession.class);

    /** The vehicles' default clock tolerance. Less than this is not worth an operator's attention. */
    private static final double NOTABLE_S = 0.05;

    /** The absence grows while the operator reads the refusal, so the value that it suggests has this to spare. */
    private static final long TIME_TO_CONFIRM_S = 600;

    private final StoreSettings settings;
    private final Clock stored;
    private final int trips;
    private final HostTime now;

    ClockSuccession(StoreSettings settings, Clock stored, int trips, HostTime now) {
        this.settings = settings;
        this.stored = stored;
        this.trips = trips;
        this.now = now;
    }

    /** The latest time that the leader who stored the reading can have told. */
    double leaseEndS() {
        return stored.getTimeS() + LeaderJournal.LEASE_S * stored.getRate();
    }

    /** Throws {@link InputException} if there are trips, and their clock cannot be continued. */
    RunningClock next(ClockRecovery recovery, double rate) {
        if (stored.getRate() != rate) {
            return startAfresh(rate, "it runs at --time-scale " + stored.getRate() + ", not " + rate);
        }
        Optional<Estimate> found = recovery.estimate(now);
        if (found.isEmpty()) {
            return startAfresh(rate, "this host's time of day is earlier than the last write; set it right");
        }
        Estimate estimate = found.get();
        // What release 1 stored must open with the flags that it had, however old it is.
        if (estimate.unconfirmedS() > settings.maxAbsenceS() && stored.hasMonotonicNs()) {
            return startAfresh(rate, tooLong(estimate));
        }
        warnOfDoubts(estimate);
        return new RunningClock(stored.getId(), rate, estimate.timeS(), now.nanos());
    }

    private RunningClock startAfresh(double rate, String cause) {
        if (trips > 0) {
            throw new InputException(
                    settings.directory(), "holds " + trips + " trips whose clock cannot be continued: " + cause);
        }
        // Nobody drives by the old clock, so a new one may take over where that left off.
        return new RunningClock(UUID.randomUUID().toString(), rate, leaseEndS(), now.nanos());
    }

    private String tooLong(Estimate estimate) {
        long absenceS = (long) Math.ceil(estimate.unconfirmedS());
        return "this host's time of day, " + dayOf(now.unixNanos()) + ", claims an absence of " + absenceS
                + " s after the last write at " + dayOf(stored.getUnixTimeNs())
                + ", and no other clock confirms that; set it right, or if both times are right, give --max-absence "
                + (absenceS + TIME_TO_CONFIRM_S);
    }

    private void warnOfDoubts(Estimate estimate) {
        if (Math.abs(estimate.dayAheadS()) > NOTABLE_S) {
            LOG.warn(
                    "this host's time of day has jumped {} by {} s since the last write; the clock goes on without it",
                    estimate.dayAheadS() > 0 ? "forward" : "back",
                    format(Math.abs(estimate.dayAheadS())));
        }
        if (trips > 0 && estimate.unconfirmedS() > NOTABLE_S) {
            LOG.warn(
                    "the clock of {} trips goes on by this host's time of day alone, which claims an absence of {} s",
                    trips,
                    format(estimate.unconfirmedS()));
        }
    }

    private static Instant dayOf(long unixNanos) {
        return Instant.EPOCH.plusNanos(unixNanos).truncatedTo(ChronoUnit.SECONDS);
    }

    private static String format(double seconds) {
        return String.format(Locale.ROOT, "%.2f", seconds);
    }
}
