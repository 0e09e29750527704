package dev.interlace.server.dispatch.trip;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's trip from its join to its end, and the only owner of its state. Other classes decide what happens to
 * the trip, and call the transition of that name. Its plans change only in {@link #enterWithoutReview}, so no
 * transition can forget to book, release or store.
 */
public final class ActiveTrip {
    private final String vehicleId;
    private final HashCode secret;
    private final RoutedTrip routed;
    private final Bookings bookings;
    private final Effects effects;
    private final LinkTiming timing = new LinkTiming();
    private final Contact contact = new Contact();
    private LivePlans live = LivePlans.NONE;
    private TripHistory history = TripHistory.NONE;

    /** Null while the vehicle is out of reach. */
    private @Nullable Link link;

    ActiveTrip(String vehicleId, HashCode secret, RoutedTrip routed, Bookings bookings, Effects effects) {
        this.vehicleId = vehicleId;
        this.secret = secret;
        this.routed = routed;
        this.bookings = bookings;
        this.effects = effects;
    }

    public String vehicleId() {
        return vehicleId;
    }

    public HashCode secret() {
        return secret;
    }

    /** The same trip as the router sees it. */
    public RoutedTrip routed() {
        return routed;
    }

    public LivePlans live() {
        return live;
    }

    public TripState state() {
        return live.state();
    }

    /** What the vehicle is known to drive. */
    public @Nullable Plan plan() {
        return live.state().plan();
    }

    public TripHistory history() {
        return history;
    }

    public LinkTiming timing() {
        return timing;
    }

    public Contact contact() {
        return contact;
    }

    public @Nullable Link link() {
        return link;
    }

    public boolean isConnected() {
        return link != null;
    }

    /** Whether it has been found to be silent, and not been heard since. */
    public boolean isStillSilent() {
        return live.doubt() instanceof Doubt.Silent silent && contact.heardS() < silent.sinceS();
    }

    /** Whether a new plan could be offered now. */
    public boolean canTakePlan() {
        return isConnected() && live.isCertain() && !state().isBroken();
    }

    /** Sends a message when the task is settled, unless the vehicle is out of reach. */
    public void send(Consumer<Link> message) {
        if (link != null) {
            effects.send(link, message);
        }
    }

    // The link

    void connect(Link opened, double roundTripS) {
        link = opened;
        timing.measured(roundTripS);
        enter(live);
    }

    /** This frees nothing that the vehicle may have been sent. */
    void disconnect() {
        link = null;
        enter(live);
    }

    /**
     * The vehicle says that it holds no plan, so it may have lost its memory and count from 0 again. At its origin it
     * can begin afresh; if it does remember a halt, it repeats that next.
     */
    public void reboot() {
        history = history.withRedirect(0, history.abandoned());
        if (state().whenRepaired() instanceof TripState.AtOrigin atOrigin) {
            history = history.withHalt(0, history.haltedOnVersion());
            enter(new LivePlans(atOrigin, 0, live.handover(), live.order(), live.doubt()));
        }
        effects.store(this);
    }

    // A new plan

    /** For a trip at its origin: so many first plans have been made for it. */
    public void countFirstPlans(int count) {
        checkState(state() instanceof TripState.AtOrigin, "the trip needs no first plan");
        enter(live.withState(new TripState.AtOrigin(count)));
    }

    /** The plan must have been checked. */
    public void bookOffer(Offer offer) {
        checkState(live.isCertain(), "another change is in flight");
        enter(live.withHandover(new Handover.Unsent(offer)));
    }

    public void sendOffer() {
        Offer offer = requireNonNull(live.handover()).offer();
        history = history.withVersionSent(offer.version());
        enter(live.withHandover(new Handover.Sent(offer)));
        send(to -> to.offer(offer));
    }

    /** The vehicle drives the new plan, so the old one's ground is free. */
    public void acceptOffer() {
        history = history.withWarned(false);
        enter(live.afterAccept());
    }

    /** The vehicle will certainly never drive the new plan. */
    public void dropOffer() {
        enter(live.afterDrop());
    }

    // Stopping

    /** Opens an order to stop, or replaces the open one. It is sent when the task is settled. */
    public void orderToStop(OpenOrder order) {
        enter(live.withOrder(order.withNumber(0)));
        effects.sendOrder(this);
    }

    /** The same, with a warning that the vehicle may collide. */
    public void warn(OpenOrder order) {
        history = history.withWarned(true);
        orderToStop(order.withDanger());
    }

    /** The vehicle has certainly not obeyed its order, and will not hear of it. */
    public void withdrawOrder() {
        history = history.withWarned(false).withMissedOrder(true);
        enter(live.withOrder(null));
    }

    /** See {@link TripHistory#missedOrder}. */
    public void setMissedOrder(boolean missed) {
        history = history.withMissedOrder(missed);
        effects.store(this);
    }

    /** Sends the open order again, if there is one. */
    public void repeatOrder() {
        if (live.order() != null) {
            effects.sendOrder(this);
        }
    }

    void issueOrder() {
        OpenOrder order = live.order();
        if (order == null) {
            return;
        }
        if (order.number() == 0) {
            history = history.withNextOrder();
            order = order.withNumber(history.orderNumber());
        }
        enter(live.withOrder(isConnected() ? order.sent() : order));
        StopOrder message = live.orderMessage();
        send(to -> to.order(message));
    }

    public void haltAtOrigin(HaltReport report) {
        halt(report, history.haltedOnVersion(), state().afterHaltAtOrigin(report.broken()));
    }

    /** See {@link TripState#afterHaltOnPlan}. */
    public void haltOnPlan(HaltReport report, Plan stopped, boolean hasLeft) {
        halt(report, live.acceptedVersion(), state().afterHaltOnPlan(stopped, hasLeft, report.broken()));
    }

    public void haltOffPlan(HaltReport report, Plan stopped) {
        halt(report, live.acceptedVersion(), state().afterHaltOffPlan(stopped, report.broken()));
    }

    private void halt(HaltReport report, long haltedOnVersion, TripState halted) {
        history = history.withHalt(report.number(), haltedOnVersion);
        enter(live.afterHalt(halted, report.orderNumber()));
    }

    /** Once a held vehicle certainly stands, it blocks its body alone. That changes no need for a plan or a timer. */
    public void parkIfStanding(double nowS) {
        Plan held = plan();
        if (held != null && held.isHolding() && live.isCertain() && nowS >= held.standsS()) {
            Plan parked = held.trajectory().size() > 1 ? Stopping.parked(held) : held;
            enterWithoutReview(live.afterStandstill(parked));
        }
    }

    /** Its plan is in a clash that nobody could stop for. */
    public void noteClash(double nowS) {
        history = history.withClashAt(nowS);
        routed.forbidChanges();
        effects.store(this);
    }

    // Where it really is

    /** Books the stretches where the vehicle may be, in the place of any earlier ones. */
    public void doubt(Doubt doubt) {
        enter(live.withDoubt(doubt));
    }

    /** It is where its plan has it after all. The end of a silence leaves any earlier doubt as it was. */
    public void believe() {
        enter(live.withDoubt(live.isSilent() ? live.strayed() : null));
    }

    // The destination

    /** Counts a request for another destination, whether or not it can be granted. */
    public void countRedirect(long number) {
        history = history.withRedirect(number, history.abandoned());
        effects.store(this);
    }

    /** Gives the trip the destination that its vehicle has asked for. */
    public void redirect(Course course, boolean abandoned) {
        routed.redirect(course);
        history = history.withRedirect(history.redirectNumber(), abandoned);
        enter(live);
    }

    /** Brings the course of a redirected trip up to date with where its vehicle is by now. */
    public void updateCourse(Course course) {
        routed.redirect(course);
        effects.store(this);
    }

    /** Any new plan must have been dropped. */
    public void arrive() {
        enter(live.withState(state().afterArrival()).withOrder(null).withDoubt(null));
    }

    // The first and the last

    void restore(LivePlans saved, TripHistory savedHistory) {
        history = savedHistory;
        enter(saved);
    }

    void end() {
        enter(new LivePlans(new TripState.Ended(), live.acceptedVersion(), null, null, null));
    }

    private void enter(LivePlans next) {
        enterWithoutReview(next);
        effects.review(this);
    }

    private void enterWithoutReview(LivePlans next) {
        checkState(!(state() instanceof TripState.Ended), "the trip has ended");
        bookings.update(routed, live, next);
        live = next;
        effects.store(this);
    }
}
