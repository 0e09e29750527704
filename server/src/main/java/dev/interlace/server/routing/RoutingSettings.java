package dev.interlace.server.routing;

import dev.interlace.server.coordination.LegShape;

/**
 * How the router works.
 *
 * @param rerouteBudget how many vehicles re-routing may look at for each join; infinite for the paper's Algorithm 2
 */
public record RoutingSettings(RoutingPolicy policy, LegShape shape, double rerouteBudget) {
    public static final RoutingSettings DEFAULT =
            new RoutingSettings(RoutingPolicy.PERSON_BY_PERSON, LegShape.FULL_SPEED, 1);

    public RoutingSettings withPolicy(RoutingPolicy other) {
        return new RoutingSettings(other, shape, rerouteBudget);
    }

    public RoutingSettings withShape(LegShape other) {
        return new RoutingSettings(policy, other, rerouteBudget);
    }

    public RoutingSettings withRerouteBudget(double other) {
        return new RoutingSettings(policy, shape, other);
    }
}
