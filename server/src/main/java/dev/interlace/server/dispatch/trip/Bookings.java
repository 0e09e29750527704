package dev.interlace.server.dispatch.trip;

import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the timetable and the router in step with what each vehicle might be driving. */
final class Bookings {
    private final Timetable timetable;
    private final Router router;
    private final EventLoop loop;
    private final Effects effects;

    Bookings(Timetable timetable, Router router, EventLoop loop, Effects effects) {
        this.timetable = timetable;
        this.router = router;
        this.loop = loop;
        this.effects = effects;
    }

    /** Books what a transition has added, and only then releases what it has removed. */
    void update(RoutedTrip trip, LivePlans before, LivePlans after) {
        List<Plan> old = before.booked();
        List<Plan> now = after.booked();
        for (Plan plan : now) {
            if (!old.contains(plan)) {
                timetable.book(plan, loop.nowS());
            }
        }
        for (Plan plan : old) {
            if (!now.contains(plan)) {
                timetable.release(plan);
                if (plan.isHolding()) {
                    effects.releasedHolding(plan);
                }
            }
        }
        follow(trip, after.state().plan());
        if (!after.isCertain()) {
            trip.forbidChanges();
        }
    }

    private void follow(RoutedTrip trip, @Nullable Plan driven) {
        Plan left = trip.plan();
        if (!Objects.equals(left, driven)) {
            router.follow(trip, driven);
            Stream.of(left, driven).filter(Objects::nonNull).forEach(effects::acceptedOrLeft);
        }
    }
}
