package dev.interlace.cli;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.events.EventFile;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.faults.LinkFaults;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that make things go wrong. */
final class FaultOptions {
    /** Beyond these two, a join hardly ever gets through before the SDK takes the stream for dead. */
    private static final double MAX_DROP_RATE = 0.5;

    private static final double MAX_LATENCY_MS = 2000;
    private static final double DAY_S = 86_400;
    private static final double DEFAULT_OUTAGE_S = 10;

    @Option(names = "--drop-rate", paramLabel = "P", description = "Each message breaks its stream with chance P.")
    private double dropRate;

    @Option(names = "--latency-ms", paramLabel = "MS", description = "Each message is delayed by up to MS.")
    private double latencyMs;

    @Option(names = "--clock-skew-ms", paramLabel = "MS", description = "Each vehicle's clock is off by up to MS.")
    private double clockSkewMs;

    @Option(names = "--outage-rate", paramLabel = "PER_S", description = "Silent outages a second, for each vehicle.")
    private double outagesPerS;

    @Option(names = "--outage-s", paramLabel = "S", description = "How long each outage lasts (default: 10).")
    private @Nullable Double outageS;

    @Option(names = "--tracking-error", description = "Vehicles wander about their plans, within the tolerance.")
    private boolean trackingError;

    @Option(
            names = "--events",
            paramLabel = "FILE",
            description = "CSV with time,event,target: close or open an edge; breakdown, power-loss, stall, slow,"
                    + " repair or tow a trip.")
    private @Nullable Path events;

    Faults faults() {
        if (outageS != null && outagesPerS == 0) {
            throw new InputException("--outage-s needs an --outage-rate above 0");
        }
        double lengthS = outageS == null ? DEFAULT_OUTAGE_S : upTo(DAY_S, "--outage-s", outageS);
        LinkFaults link = new LinkFaults(
                upTo(MAX_DROP_RATE, "--drop-rate", dropRate),
                upTo(MAX_LATENCY_MS, "--latency-ms", latencyMs) / 1000,
                0,
                upTo(1, "--outage-rate", outagesPerS),
                outagesPerS == 0 ? 0 : lengthS,
                Double.POSITIVE_INFINITY);
        return new Faults(link, upTo(1000 * DAY_S, "--clock-skew-ms", clockSkewMs) / 1000, trackingError);
    }

    Optional<EventFile> events() {
        return Optional.ofNullable(events).map(EventFile::new);
    }

    private static double upTo(double max, String flag, double value) {
        if (Double.isNaN(value) || value < 0 || value > max) {
            String most = BigDecimal.valueOf(max).stripTrailingZeros().toPlainString();
            throw new InputException(flag + " must be 0 to " + most + ", not " + value);
        }
        return value;
    }
}
