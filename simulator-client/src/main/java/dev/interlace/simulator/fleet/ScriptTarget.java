package dev.interlace.simulator.fleet;

import dev.interlace.simulator.faults.Timeline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a {@link Script} can act on. Confined to the scheduler. Instants are on the demand's clock. */
public final class ScriptTarget {
    private final Timeline time;
    private final Operator operator;
    private final double clockOffsetS;
    private final Map<String, SyntheticVehicle> underWay = new LinkedHashMap<>();

    ScriptTarget(World world, double clockOffsetS) {
        this.time = world;
        this.operator = world.operator();
        this.clockOffsetS = clockOffsetS;
    }

    public double nowS() {
        return time.nowS() - clockOffsetS;
    }

    /** Runs a task at an instant, or at once if that has passed. */
    public void at(double timeS, Runnable task) {
        time.after(timeS - nowS(), task);
    }

    public Operator operator() {
        return operator;
    }

    /** Empty before the trip is due and after its end. */
    public Optional<SyntheticVehicle> vehicle(String tripId) {
        return Optional.ofNullable(underWay.get(tripId));
    }

    /** In the order in which they were due. */
    public List<SyntheticVehicle> vehicles() {
        return List.copyOf(underWay.values());
    }

    int vehicleCount() {
        return underWay.size();
    }

    void enter(SyntheticVehicle vehicle) {
        underWay.put(vehicle.order().id(), vehicle);
    }

    void leave(SyntheticVehicle vehicle) {
        underWay.remove(vehicle.order().id());
    }
}
