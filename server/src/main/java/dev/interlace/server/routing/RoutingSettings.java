package dev.interlace.server.routing;

/**
 * How the router works.
 *
 * @param rerouteBudget how many vehicles re-routing may look at for each join; infinite for the paper's Algorithm 2
 */
public record RoutingSettings(Policy policy, double rerouteBudget) {
    public static final RoutingSettings DEFAULT = new RoutingSettings(Policy.PERSON_BY_PERSON, 1);

    public RoutingSettings withPolicy(Policy other) {
        return new RoutingSettings(other, rerouteBudget);
    }
}
