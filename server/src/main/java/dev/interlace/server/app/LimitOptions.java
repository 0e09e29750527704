package dev.interlace.server.app;

import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.ActivityListener;
import dev.interlace.server.rpc.CallLimits;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The flags that say how much clients may ask. Its methods throw {@link InputException} for bad values. */
final class LimitOptions {
    static final int MAX_ADVANCE_S = 86_400;

    private static final int HIGHEST = 100_000_000;
    private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

    @Option(names = "--max-trips", paramLabel = "N", description = "Trips at a time." + DEFAULT)
    private int trips = 50_000;

    @Option(names = "--max-waiting-trips", paramLabel = "N", description = "Trips that wait for a plan." + DEFAULT)
    private int waitingTrips = 10_000;

    @Option(names = "--max-advance", paramLabel = "SECONDS", description = "How far ahead a trip may leave." + DEFAULT)
    private int advanceS = MAX_ADVANCE_S;

    @Option(names = "--max-connections", paramLabel = "N", description = "Connections at a time." + DEFAULT)
    private int connections = 50_000;

    @Option(names = "--max-address-connections", paramLabel = "N", description = "Those from one address." + DEFAULT)
    private int addressConnections = 20_000;

    @Option(names = "--max-streams", paramLabel = "N", description = "Calls at a time." + DEFAULT)
    private int streams = 100_000;

    @Option(
            names = "--max-client-streams",
            paramLabel = "N",
            description = "Calls at a time from one certificate, or with none, one address." + DEFAULT)
    private int clientStreams = 50_000;

    @Option(
            names = "--max-join-rate",
            paramLabel = "N",
            description = "New trips a second from one of those." + DEFAULT)
    private int joinsPerS = 1000;

    @Option(names = "--max-message-rate", paramLabel = "N", description = "Messages a second on one stream." + DEFAULT)
    private int messagesPerS = 200;

    /** A clock that runs fast brings that much more in a real second. */
    CallLimits forCalls(double timeScale) {
        double scale = Math.max(1, timeScale);
        return new CallLimits(
                checked("--max-streams", streams),
                checked("--max-client-streams", clientStreams),
                Math.round(Math.min(HIGHEST, scale * checked("--max-message-rate", messagesPerS))),
                Math.round(Math.min(HIGHEST, scale * checked("--max-join-rate", joinsPerS))));
    }

    DispatchSettings applyTo(DispatchSettings settings) {
        return settings.withLimits(checked("--max-trips", trips), checked("--max-waiting-trips", waitingTrips));
    }

    /** Checks the flags now. */
    Supplier<ConnectionLimiter> forConnections(ActivityListener activity) {
        int all = checked("--max-connections", connections);
        int forEach = checked("--max-address-connections", addressConnections);
        return () -> new ConnectionLimiter(all, forEach, activity);
    }

    int advanceS() {
        return checked("--max-advance", advanceS);
    }

    private static int checked(String flag, int value) {
        if (value < 1 || value > HIGHEST) {
            throw new InputException(flag + " is " + value + " and must be from 1 to " + HIGHEST);
        }
        return value;
    }
}
