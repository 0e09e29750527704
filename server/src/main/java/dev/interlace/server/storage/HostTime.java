package dev.interlace.server.storage;

import dev.interlace.server.stored.Clock;
import java.util.OptionalLong;

/**
 * One instant on each of a host's clocks.
 *
 * @param nanos of {@link System#nanoTime}, which is exact but leaves out the time that the host was suspended
 * @param unixNanos the time of day, which can be set to anything
 * @param bootId empty if the host does not tell it, or does not tell its uptime
 * @param uptimeNanos since that boot; coarse, but with suspensions
 */
record HostTime(long nanos, long unixNanos, String bootId, long uptimeNanos) {
    /** The uptime comes in steps of 10 ms, and is not read at quite the same instant as the rest. */
    private static final long UPTIME_SLACK_NANOS = 20_000_000;

    Clock.Builder stamp() {
        return Clock.newBuilder()
                .setUnixTimeNs(unixNanos)
                .setMonotonicNs(nanos)
                .setBootId(bootId)
                .setUptimeNs(uptimeNanos);
    }

    /** The real time since a reading was stamped, if that was in this boot. The time of day has no part in it. */
    OptionalLong nanosSince(Clock reading) {
        if (bootId.isEmpty() || !bootId.equals(reading.getBootId())) {
            return OptionalLong.empty();
        }
        long awakeNanos = nanos - reading.getMonotonicNs();
        long suspendedNanos = uptimeNanos - reading.getUptimeNs() - awakeNanos;
        if (awakeNanos < 0 || suspendedNanos < -UPTIME_SLACK_NANOS) {
            // No one boot does this. A container with an uptime of its own does, and so does a restored machine.
            return OptionalLong.empty();
        }
        return OptionalLong.of(suspendedNanos > UPTIME_SLACK_NANOS ? awakeNanos + suspendedNanos : awakeNanos);
    }
}
