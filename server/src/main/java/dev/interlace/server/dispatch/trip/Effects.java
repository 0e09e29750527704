package dev.interlace.server.dispatch.trip;

import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.timetable.Plan;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;

/**
 * What the present task has done that has yet to be acted on. Transitions add to it, and the step that settles the task
 * takes from it, each kind in the order in which it happened.
 */
public final class Effects {
    private final Set<ActiveTrip> toStore = new LinkedHashSet<>();
    private final Set<ActiveTrip> toReview = new LinkedHashSet<>();
    private final Set<ActiveTrip> toOrder = new LinkedHashSet<>();
    private final Set<Plan> released = new LinkedHashSet<>();
    private final Set<Plan> acceptedOrLeft = new LinkedHashSet<>();
    private final Set<Runnable> messages = new LinkedHashSet<>();

    /** The trip may differ from what the journal has. It costs little if it does not. */
    public void store(ActiveTrip trip) {
        toStore.add(trip);
    }

    /** The trip may need a plan or a timer, or no longer need one. */
    public void review(ActiveTrip trip) {
        toReview.add(trip);
    }

    public void send(Link link, Consumer<Link> message) {
        messages.add(() -> message.accept(link));
    }

    void sendOrder(ActiveTrip trip) {
        toOrder.add(trip);
    }

    void releasedHolding(Plan plan) {
        released.add(plan);
    }

    void acceptedOrLeft(Plan plan) {
        acceptedOrLeft.add(plan);
    }

    public void takeTripsToStore(Consumer<ActiveTrip> action) {
        take(toStore, action);
    }

    public void takeTripsToReview(Consumer<ActiveTrip> action) {
        take(toReview, action);
    }

    /** Turns each order that has changed into one message, however often it was tightened. Says if there was any. */
    public boolean issueOrders() {
        boolean any = !toOrder.isEmpty();
        take(toOrder, ActiveTrip::issueOrder);
        return any;
    }

    public void takeReleasedHoldingPlans(Consumer<Plan> action) {
        take(released, action);
    }

    /** The plans that a vehicle has begun or ceased to drive. */
    public void takeAcceptedOrLeftPlans(Consumer<Plan> action) {
        take(acceptedOrLeft, action);
    }

    public void takeMessages(Consumer<Runnable> action) {
        take(messages, action);
    }

    /** One by one, so that the action may add more, and a failure loses none of the rest. */
    private static <T> void take(Set<T> items, Consumer<T> action) {
        while (!items.isEmpty()) {
            Iterator<T> oldest = items.iterator();
            T item = oldest.next();
            oldest.remove();
            action.accept(item);
        }
    }
}
