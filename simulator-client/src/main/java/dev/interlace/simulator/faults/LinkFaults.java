package dev.interlace.simulator.faults;

/**
 * How bad each vehicle's radio is. Durations are in the server's seconds.
 *
 * @param dropRate the chance that a message is lost and breaks its stream
 * @param latencyS the most by which a message is delayed
 * @param duplicateRate the chance that a message arrives twice
 * @param outagesPerS how often a working radio falls silent, each time for {@code outageS}
 * @param healedS the instant on the server's clock from which nothing more goes wrong
 */
public record LinkFaults(
        double dropRate, double latencyS, double duplicateRate, double outagesPerS, double outageS, double healedS) {
    public static final LinkFaults NONE = new LinkFaults(0, 0, 0, 0, 0, Double.POSITIVE_INFINITY);
}
