package dev.interlace.simulator.fleet;

import dev.interlace.simulator.faults.LinkAvailability;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The one rule for which collisions were unavoidable. It takes the server's word for nothing.
 *
 * <p>One of the pair must be in the way because it has failed, or was stopped for one that has. From when that happened
 * and when the two links were up, the rule works out the latest that a prompt server's warning would have come. The
 * other vehicle must have been warned by then, and been unable to stop from then on. Instants are the server's.
 */
final class Blame {
    /** On a new stream, a vehicle reports its position within this long. */
    private static final double REPORT_PERIOD_S = 1.1;

    /** The server looks for silent vehicles this often. */
    private static final double SILENCE_PERIOD_S = 1;

    private static final double ROUNDING_S = 1e-6;

    private final ServerPromises server;
    private final Set<LinkAvailability> links = new LinkedHashSet<>();
    private int stoppedVehicles;
    private double lastResumedS = Double.NEGATIVE_INFINITY;

    Blame(ServerPromises server) {
        this.server = server;
    }

    synchronized void watch(LinkAvailability link) {
        links.add(link);
    }

    synchronized void forget(LinkAvailability link) {
        links.remove(link);
    }

    synchronized void vehicleStopped() {
        stoppedVehicles++;
    }

    synchronized void vehicleResumed(double timeS) {
        stoppedVehicles--;
        lastResumedS = timeS;
    }

    /** Whether there was anything to stop for when an order left, which came over that link at that instant. */
    synchronized boolean explainsOrder(LinkAvailability link, double timeS) {
        return stoppedVehicles > 0
                || link.deliveredByS(lastResumedS + link.latencyS() + server.delayS(), 0) >= timeS
                || links.stream().anyMatch(other -> other.wasDownFor(server.silenceS() - REPORT_PERIOD_S, timeS));
    }

    /** Empty for a real collision. */
    synchronized Optional<Excuse> excuse(IncidentRecord one, IncidentRecord other, double collisionS) {
        return excuseOf(one, other, collisionS).or(() -> excuseOf(other, one, collisionS));
    }

    private Optional<Excuse> excuseOf(IncidentRecord comer, IncidentRecord obstacle, double collisionS) {
        Optional<Excuse> excuse = Optional.empty();
        for (IncidentRecord.Failure failure : obstacle.failures()) {
            Excuse ifCutOff =
                    failure.kind() == IncidentRecord.Kind.SILENT ? Excuse.SILENT_OBSTACLE : Excuse.OUT_OF_REACH;
            excuse = excuse.or(() -> judge(
                    comer,
                    new News(
                            failure.startS(),
                            failure.noticedS() + obstacle.link().latencyS(),
                            knownS(failure, obstacle.link())),
                    collisionS,
                    ifCutOff));
        }
        double stoppedS = obstacle.stoppedS();
        if (excuse.isEmpty() && !Double.isNaN(stoppedS)) {
            // Where it stops is certain only once it has answered.
            double answeredS = obstacle.link().deliveredByS(stoppedS, 0);
            double firstS = Math.min(stoppedS, obstacle.ordersS().get(0))
                    - obstacle.link().latencyS();
            excuse = judge(
                    comer,
                    new News(firstS, stoppedS + obstacle.link().latencyS(), answeredS),
                    collisionS,
                    Excuse.OUT_OF_REACH);
        }
        return excuse;
    }

    /**
     * When the server could know that a vehicle would be in the way.
     *
     * @param startS when the cause began
     * @param withLinkUpS had the vehicle's link been up
     * @param knownS for certain
     */
    private record News(double startS, double withLinkUpS, double knownS) {}

    private double knownS(IncidentRecord.Failure failure, LinkAvailability link) {
        double noticedS = failure.noticedS();
        return switch (failure.kind()) {
            case TOLD -> promptlyS(link, noticedS, link.latencyS());
            case REPORTED -> promptlyS(link, noticedS, REPORT_PERIOD_S + link.latencyS());
            case SILENT ->
                Math.min(
                        link.deliveredByS(noticedS, REPORT_PERIOD_S + 2 * link.latencyS()),
                        Math.max(
                                        noticedS + link.latencyS(),
                                        server.listeningSinceS().getAsDouble())
                                + server.silenceS()
                                + SILENCE_PERIOD_S);
        };
    }

    /** When news gets through a link: at once if it stays up, and otherwise that long after it is back. */
    private static double promptlyS(LinkAvailability link, double newsS, double afterReturnS) {
        double atOnceS = link.deliveredByS(newsS, 0);
        return atOnceS <= newsS + link.latencyS() + ROUNDING_S ? atOnceS : link.deliveredByS(newsS, afterReturnS);
    }

    private Optional<Excuse> judge(IncidentRecord comer, News news, double collisionS, Excuse ifCutOff) {
        LinkAvailability link = comer.link();
        double warnedByS = promptlyS(link, news.knownS() + server.delayS(), link.latencyS() + server.delayS());
        double withLinksUpS = news.withLinkUpS() + server.delayS() + link.latencyS();
        // The bodies touched at some time since the sample before.
        if (warnedByS < collisionS - Fleet.STEP_S && !didAllThatItCould(comer, news.startS(), warnedByS)) {
            return Optional.empty();
        }
        boolean cutOff = warnedByS > withLinksUpS + ROUNDING_S && comer.motion().couldHaveStopped(withLinksUpS);
        return Optional.of(cutOff || (ifCutOff == Excuse.SILENT_OBSTACLE) ? ifCutOff : Excuse.TOO_CLOSE);
    }

    private static boolean didAllThatItCould(IncidentRecord comer, double causeS, double warnedByS) {
        boolean warned =
                comer.ordersS().stream().anyMatch(orderS -> orderS >= causeS && orderS <= warnedByS + ROUNDING_S);
        return warned && comer.motion().hasBrakedFully(warnedByS);
    }
}
