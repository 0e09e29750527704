package dev.interlace.server.web;

import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.dispatch.persistence.SavedTrip.Motion;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.routing.Itinerary;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A trip between two of its changes. It is made on the loop, so all that takes work waits until a browser asks. */
final class ShownTrip {
    final SavedTrip saved;
    final PlanHistory past;

    private final Ground ground;
    private volatile @Nullable ShownPlan shownPlan;

    ShownTrip(SavedTrip saved, PlanHistory past, Ground ground) {
        this.saved = saved;
        this.past = past;
        this.ground = ground;
    }

    String vehicleId() {
        return saved.vehicleId();
    }

    Itinerary itinerary() {
        return saved.goal().itinerary();
    }

    /** A vehicle's next trip can take the place of its last within one outcome. */
    boolean isSameTrip(SavedTrip next, double nowS) {
        return saved.secret().equals(next.secret()) && (next.numbers().acceptedVersion() != 0 || !hasArrived(nowS));
    }

    boolean hasArrived(double nowS) {
        Motion driven = saved.driven();
        return driven != null && driven.endS() <= nowS && !saved.flags().contains(SavedTrip.Flag.ABANDONED);
    }

    /** Empty while it has no plan. A first plan may be driven before the server hears that it was accepted. */
    Optional<ShownPlan> shownPlan() {
        if (shownPlan == null) {
            SavedTrip.Offered offered = saved.offered();
            Motion motion = saved.driven() == null && offered != null ? offered.motion() : saved.driven();
            shownPlan = motion == null ? null : ShownPlan.of(motion, saved.goal(), ground);
        }
        return Optional.ofNullable(shownPlan);
    }
}
