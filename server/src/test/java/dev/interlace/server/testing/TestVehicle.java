package dev.interlace.server.testing;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.EndReason;
import dev.interlace.server.dispatch.JoinRequest;
import dev.interlace.server.dispatch.Link;
import dev.interlace.server.dispatch.Offer;
import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A vehicle that keeps the protocol's rules, over a link that a test can slow down, break or take over. */
public final class TestVehicle {
    public final Itinerary itinerary;
    public final List<Offer> offers = new ArrayList<>();
    public final List<String> problems = new ArrayList<>();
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

    TestVehicle(World world, String id, Itinerary itinerary) {
        this.world = world;
        this.id = id;
        this.itinerary = itinerary;
    }

    public Link link() {
        return connection;
    }

    /** Joins on a new link, and lets the server do what it can at this instant. */
    public TestVehicle join() {
        connect();
        world.loop.runFor(0);
        return this;
    }

    public void connect() {
        Connection opened = new Connection();
        connection = opened;
        JoinRequest request =
                new JoinRequest(id, secret, held == null ? 0 : held.version(), latencyS.getAsDouble(), itinerary);
        opened.carry(() -> world.dispatcher.join(opened, request));
    }

    public Offer lastOffer() {
        return offers.get(offers.size() - 1);
    }

    /** Accepts the offer if the rules allow, and refuses it otherwise. */
    public void answer(Offer offer) {
        Connection via = connection;
        long heldVersion = held == null ? 0 : held.version();
        if (offer.replacesVersion() == heldVersion && world.loop.nowS() <= offer.effectiveS()) {
            held = offer;
            plansAccepted++;
        }
        via.carry(
                held == offer
                        ? () -> world.dispatcher.accept(via, offer.version())
                        : () -> world.dispatcher.refuse(via, offer.version()));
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
