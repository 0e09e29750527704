package dev.interlace.server.testing;

import com.google.common.hash.HashCode;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A vehicle that keeps the protocol's rules, over a link that a test can slow down, break or take over. */
public final class TestVehicle {
    public final Itinerary itinerary;
    public final List<Offer> offers = new ArrayList<>();
    public final List<String> problems = new ArrayList<>();
    public final List<StopOrder> orders = new ArrayList<>();
    public final List<String> waitingFor = new ArrayList<>();

    /** What it has driven and is going to, through all its plans and halts; null while it stays at its origin. */
    public Plan motion;

    public String id;
    public HashCode secret = HashCode.fromInt(1);
    public Offer held;
    public EndReason endReason;
    public int plansAccepted;
    public int aborts;

    /** When false, offers are only recorded. */
    public boolean answers = true;

    public DoubleSupplier latencyS = () -> 0;

    /** Asked for each message. If true, the message is lost, and the vehicle joins again a second later. */
    public BooleanSupplier breaksLink = () -> false;

    private final World world;
    private Connection connection;
    private long haltNumber;
    private HaltReport halt;
    private boolean broken;
    private double rateMps2;

    TestVehicle(World world, String id, Itinerary itinerary) {
        this.world = world;
        this.id = id;
        this.itinerary = itinerary;
    }

    public Link link() {
        return connection;
    }

    /** For tests of the parts of dispatch, which make their own trips. */
    public Link unjoinedLink() {
        return new Connection();
    }

    /** Joins on a new link, and lets the server do what it can at this instant. */
    public TestVehicle join() {
        connect();
        world.loop.runFor(0);
        return this;
    }

    public void connect() {
        connect(OptionalDouble.empty());
    }

    /** With a Join that says when it was sent. */
    public void connect(OptionalDouble sentAfterS) {
        Connection opened = new Connection();
        connection = opened;
        JoinRequest request = new JoinRequest(
                id,
                secret,
                held == null ? 0 : held.version(),
                false,
                latencyS.getAsDouble(),
                itinerary,
                OptionalLong.of(haltNumber),
                sentAfterS);
        opened.carry(() -> world.dispatcher.join(opened, request));
        if (halt != null) {
            HaltReport repeated = halt;
            opened.carry(() -> world.dispatcher.halt(opened, repeated));
        }
    }

    /** The server knows at once. It does not join again by itself. */
    public void loseLink() {
        connection.broken = true;
        world.dispatcher.disconnect(connection);
    }

    public Offer lastOffer() {
        return offers.get(offers.size() - 1);
    }

    /** Accepts the offer if the rules allow, and refuses it otherwise. */
    public void answer(Offer offer) {
        Connection via = connection;
        long heldVersion = held == null ? 0 : held.version();
        if (offer.replacesVersion() == heldVersion
                && offer.haltNumber() == haltNumber
                && world.loop.nowS() <= offer.effectiveS()) {
            held = offer;
            plansAccepted++;
            halt = null;
            takeUp(offer.plan());
        }
        via.carry(
                held == offer
                        ? () -> world.dispatcher.accept(via, offer.version())
                        : () -> world.dispatcher.refuse(via, offer.version()));
    }

    private void takeUp(Plan plan) {
        boolean continues = motion != null && motion.departureS() <= world.loop.nowS();
        List<Arc> arcs = continues ? motion.trajectory().arcsBefore(plan.departureS()) : new ArrayList<>();
        arcs.addAll(plan.trajectory().arcs());
        motion = plan.with(new Trajectory(itinerary.vehicle(), arcs, plan.arrivalS()));
        sayArrivedInTime();
    }

    private void sayArrivedInTime() {
        Plan driven = motion;
        if (!driven.isHolding()) {
            world.loop.executeAt(driven.arrivalS(), () -> {
                Connection via = connection;
                if (motion == driven) {
                    via.carry(() -> world.dispatcher.arrived(via, held.version()));
                }
            });
        }
    }

    public void breakDown() {
        broken = true;
        stopBy(0);
    }

    public void repair() {
        broken = false;
        sendHalt(halt.braking());
    }

    /** Takes it off the road, and tells the server as an operator would. */
    public void tow() {
        Trajectory driven = motion.trajectory();
        motion = motion.with(new Trajectory(driven.vehicle(), driven.arcs(), world.loop.nowS()));
        world.dispatcher.operations().clear(id);
    }

    public State state() {
        return motion.trajectory().stateAt(world.loop.nowS());
    }

    /** Jumps along its path, as a vehicle that has not kept to its plan, and from then on reports where it is. */
    public void stray(double byM) {
        State real = new State(world.loop.nowS(), state().positionM() + byM, state().speedMps());
        takeUp(motion.with(Trajectory.until(
                itinerary.vehicle(), List.of(Arc.from(real, 0)), motion.route().lengthM())));
        reportEachSecond();
    }

    private void reportEachSecond() {
        if (endReason == null && world.loop.nowS() <= motion.arrivalS()) {
            State real = state();
            world.dispatcher.position(
                    connection,
                    new ReportedPosition(
                            real.timeS(),
                            motion.route().pointAt(real.positionM()),
                            real.speedMps(),
                            0,
                            OptionalDouble.empty()));
            world.loop.executeAt(real.timeS() + 1, this::reportEachSecond);
        }
    }

    private void obey(StopOrder order) {
        if (orders.isEmpty() || order.number() > orders.get(orders.size() - 1).number()) {
            orders.add(order);
            stopBy(held == null ? 0 : order.limitsM().getOrDefault(held.version(), 0.0));
        }
    }

    private void stopBy(double limitM) {
        double nowS = world.loop.nowS();
        if (motion == null || motion.departureS() > nowS) {
            motion = null;
            sendHalt(null);
            return;
        }
        motion = Stopping.ORDERED.before(motion, limitM, nowS);
        sayArrivedInTime();
        Trajectory stopping = motion.trajectory();
        int last = stopping.size() - (motion.isHolding() && stopping.size() > 1 ? 2 : 1);
        boolean brakes = stopping.arc(last).jerkMps3() == 0
                && stopping.arc(last).accelerationMps2() <= -itinerary.vehicle().decelerationMps2();
        rateMps2 = brakes ? -stopping.arc(last).accelerationMps2() : 0;
        sendHalt(stopping.stateAt(
                brakes
                        ? stopping.arc(last).timeS()
                        : motion.isHolding() ? stopping.lastArc().timeS() : motion.arrivalS()));
    }

    private void sendHalt(State braking) {
        long obeyed = orders.isEmpty() ? 0 : orders.get(orders.size() - 1).number();
        HaltReport report =
                new HaltReport(++haltNumber, held == null ? 0 : held.version(), obeyed, broken, braking, rateMps2);
        halt = report;
        Connection via = connection;
        via.carry(() -> world.dispatcher.halt(via, report));
    }

    /** Delivers in order, both ways, until it breaks. */
    private final class Connection implements Link {
        private double busyUntilS;
        private boolean broken;

        void carry(Runnable delivery) {
            if (!broken && breaksLink.getAsBoolean()) {
                broken = true;
                world.loop.executeAt(busyUntilS + 3 * latencyS.getAsDouble(), () -> world.dispatcher.disconnect(this));
                world.loop.executeAt(Math.max(busyUntilS, world.loop.nowS()) + 1, this::reconnect);
            } else if (!broken) {
                busyUntilS = Math.max(busyUntilS, world.loop.nowS() + latencyS.getAsDouble());
                world.loop.executeAt(busyUntilS, delivery);
            }
        }

        private void reconnect() {
            if (connection == this && endReason == null) {
                connect();
            }
        }

        @Override
        public void offer(Offer offer) {
            carry(() -> {
                if (connection == this) {
                    offers.add(offer);
                    if (answers) {
                        answer(offer);
                    }
                }
            });
        }

        @Override
        public void remind(Offer offer) {
            carry(() -> {
                held = offer;
                motion = offer.plan();
                haltNumber = offer.haltNumber();
            });
        }

        @Override
        public void order(StopOrder order) {
            carry(() -> {
                if (connection == this && answers) {
                    obey(order);
                }
            });
        }

        @Override
        public void waiting(String detail) {
            waitingFor.add(detail);
        }

        @Override
        public void expect(Plan plan, boolean everyReport) {}

        @Override
        public void problem(String detail) {
            problems.add(detail);
        }

        @Override
        public void end(EndReason reason, String detail) {
            carry(() -> endReason = reason);
        }

        @Override
        public void abort(String detail) {
            aborts++;
            if (answers) {
                carry(this::reconnect);
            }
        }
    }
}
