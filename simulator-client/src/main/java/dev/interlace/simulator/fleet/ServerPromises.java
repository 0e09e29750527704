package dev.interlace.simulator.fleet;

import java.util.function.DoubleSupplier;

/**
 * What a fleet may expect of its server when something goes wrong. Durations and instants are on the server's clock.
 *
 * @param delayS the longest that it takes from hearing of a stop to sending its orders
 * @param silenceS its {@code --silence}
 * @param listeningSinceS when it last started, or infinity while it is down
 */
public record ServerPromises(double delayS, double silenceS, DoubleSupplier listeningSinceS) {
    /** In virtual time only commits take any, and a few may be under way. */
    public static final ServerPromises EMBEDDED = new ServerPromises(0.1, 20, () -> Double.NEGATIVE_INFINITY);

    /** For a server in real time whose clock runs at that rate, and that has the default silence. */
    public static ServerPromises remote(double clockRate) {
        return new ServerPromises(
                0.4 * clockRate, EMBEDDED.silenceS * Math.max(1, clockRate), EMBEDDED.listeningSinceS);
    }

    public ServerPromises withSilenceS(double other) {
        return new ServerPromises(delayS, other, listeningSinceS);
    }

    public ServerPromises listeningSince(DoubleSupplier otherS) {
        return new ServerPromises(delayS, silenceS, otherS);
    }
}
