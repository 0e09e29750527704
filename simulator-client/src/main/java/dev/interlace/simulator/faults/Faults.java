package dev.interlace.simulator.faults;

/**
 * What is wrong with every vehicle of a fleet.
 *
 * @param clockSkewS the most by which a vehicle's clock is off; above 0, clocks drift too
 * @param trackingError whether vehicles wander about their setpoints, as far as the server allows
 */
public record Faults(LinkFaults link, double clockSkewS, boolean trackingError) {
    public static final Faults NONE = new Faults(LinkFaults.NONE, 0, false);

    /** Whether a vehicle needs a {@link Radio}. */
    public boolean affectLinks() {
        return !link.equals(LinkFaults.NONE);
    }

    /** Whether a vehicle's estimate of the server's clock can be wrong through them. */
    public boolean affectClocks() {
        return affectLinks() || clockSkewS > 0;
    }
}
