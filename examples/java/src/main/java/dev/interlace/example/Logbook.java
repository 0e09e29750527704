package dev.interlace.example;

import dev.interlace.sdk.Deviation;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells what happens to a trip. Driving needs only its end: the setpoints follow all the rest by themselves. */
final class Logbook implements TripListener {
    private final Consumer<String> out;

    // Set on the SDK's thread, and read on the control loop's.
    private volatile @Nullable TripEnd end;

    Logbook(Consumer<String> out) {
        this.out = out;
    }

    Optional<TripEnd> end() {
        return Optional.ofNullable(end);
    }

    @Override
    public void onRouteChange(Plan plan) {
        out.accept("route: " + String.join(" ", plan.edgeIds()));
    }

    @Override
    public void onStopOrder(StopOrder order) {
        out.accept("stop: " + order);
    }

    @Override
    public void onOffPlan(Deviation deviation) {
        out.accept("off plan: " + deviation);
    }

    @Override
    public void onWaiting(String detail) {
        out.accept("waiting: " + detail);
    }

    @Override
    public void onLinkLost(String cause) {
        out.accept("link lost: " + cause);
    }

    @Override
    public void onLinkRestored() {
        out.accept("link restored");
    }

    @Override
    public void onEnd(TripEnd how) {
        out.accept("end: " + how);
        end = how;
    }
}
