package dev.interlace.simulator.fleet;

import java.util.Optional;

/**
 * The one rule for which collisions were unavoidable. One of the pair must be in the way because of a breakdown or a
 * deviation, and the other must have had no way out. All else is the server's fault, above all a vehicle that was not
 * warned although it could have been. Instants are the server's.
 */
final class Blame {
    /** How long after a breakdown or deviation is over a stop still counts as following from it. */
    private static final double AFTERMATH_S = 30;

    private static final double ROUNDING_S = 1e-6;

    private int openIncidents;
    private double lastIncidentOverS = Double.NEGATIVE_INFINITY;

    synchronized void incidentBegan() {
        openIncidents++;
    }

    synchronized void incidentEnded(double timeS) {
        openIncidents--;
        lastIncidentOverS = timeS;
    }

    /** Empty for a real collision. */
    synchronized Optional<Excuse> excuse(IncidentRecord one, IncidentRecord other, double collisionS) {
        return excuseOf(one, other, collisionS).or(() -> excuseOf(other, one, collisionS));
    }

    private Optional<Excuse> excuseOf(IncidentRecord comer, IncidentRecord obstacle, double collisionS) {
        boolean stoppedByIncident =
                obstacle.wasOrdered() && (openIncidents > 0 || obstacle.orderedS() <= lastIncidentOverS + AFTERMATH_S);
        if (!obstacle.hasFailed() && !stoppedByIncident) {
            return Optional.empty();
        }
        // A vehicle that has failed is braking anyway, which excuses nobody who runs into it.
        boolean failedFirst = comer.failedS() < comer.brakingInVainS() && !obstacle.hasFailed();
        if (comer.brakedInVain() && !failedFirst) {
            return Optional.of(Excuse.TOO_CLOSE);
        }
        boolean outOfReach = (obstacle.hasFailed()
                        && wasCutOff(comer, obstacle, obstacle.failedS(), obstacle.untoldForS(), collisionS))
                || (stoppedByIncident && wasCutOff(comer, obstacle, obstacle.orderedS(), 0, collisionS));
        return outOfReach ? Optional.of(Excuse.OUT_OF_REACH) : Optional.empty();
    }

    /** Whether a link that was down kept the news, on its way through the server, from the comer until too late. */
    private static boolean wasCutOff(
            IncidentRecord comer, IncidentRecord obstacle, double newsS, double untoldForS, double collisionS) {
        double heardS = obstacle.coverage().deliveredByS(newsS, untoldForS);
        double warnedS = comer.coverage().deliveredByS(heardS, 0);
        double withLinksUpS = newsS
                + untoldForS
                + obstacle.coverage().latencyS()
                + comer.coverage().latencyS();
        return warnedS > collisionS && warnedS > withLinksUpS + ROUNDING_S;
    }
}
