package dev.interlace.server.rpc;

import dev.interlace.server.members.Arrival;
import dev.interlace.v1.ClockReply;
import dev.interlace.server.members.Closing;
import dev.interlace.server.members.Delivery;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.server.members.Greeting;
import org.jspecify.annotations.Nullable;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;

import dev.interlace.server.members.Client;
import io.grpc.Status;

/**
 * One vehicle's stream on the member that holds it. The member tells the time, and passes the rest to and from
 * whichever member leads. Thread-safe.
 */
final class HeldStream implements StreamObserver<DriveRequest> {
    /** How long a report may wait for others. It adds to the time in which a stray vehicle is noticed. */
    private static final int REPORT_DELAY_MS = 20;

    private final long id;
    private final StreamHolder holder;
    private final Caller caller = Caller.CURRENT.get();
    private final Outbox<DriveResponse> outbox;

    // Guarded by this.
    private final Resumption resumption = new Resumption();
    private StreamHolder.@Nullable Uplink uplink;
    private double toldS = Double.NEGATIVE_INFINITY;
    private boolean isHeard;
    private boolean hasEnded;

    /** The vehicle was still using this stream at that time, as it asked for the time again after being told that. */
    private double inUseS = Double.NEGATIVE_INFINITY;

    HeldStream(long id, StreamHolder holder, ServerCallStreamObserver<DriveResponse> stream) {
        this.id = id;
        this.holder = holder;
        this.outbox = new Outbox<>(stream, this::end);
    }

    synchronized void open(StreamHolder.Uplink to) {
        uplink = to;
        to.arrivals()
                .add(arrival()
                        .setOpened(Client.newBuilder()
                                .setName(caller.name())
                                .addAllRoles(caller.roles().stream().map(Role::uri).toList()))
                        .build());
    }

    @Override
    public synchronized void onNext(DriveRequest request) {
        if (hasEnded) {
            return;
        }
        if (request.hasClock()) {
            tellTime(request.getClock().getId());
            return;
        }
        DriveRequest passed = request.hasJoin() ? withOwnDelay(request) : request;
        resumption.sent(passed);
        pass(passed);
    }

    /** A plan must leave in time for the whole way, and the vehicle has measured only the way to this member. */
    private DriveRequest withOwnDelay(DriveRequest request) {
        double roundTripS = request.getJoin().getRoundTripS();
        return roundTripS >= 0
                ? request.toBuilder()
                        .setJoin(request.getJoin().toBuilder().setRoundTripS(roundTripS + holder.roundTripS()))
                        .build()
                : request;
    }

    private void pass(DriveRequest request) {
        if (uplink != null) {
            isHeard = true;
            Arrival arrival = arrival().setRequest(request).build();
            if (request.hasPosition()) {
                uplink.arrivals().addWithin(REPORT_DELAY_MS, arrival);
            } else {
                uplink.arrivals().add(arrival);
            }
        }
    }

    private void tellTime(long requestId) {
        inUseS = toldS;
        holder.tellTime(requestId, this::send);
        if (uplink == null) {
            holder.uplink().ifPresent(this::resume);
        } else if (!isHeard) {
            uplink.arrivals().addWithin(REPORT_DELAY_MS, arrival().build());
        }
        isHeard = false;
    }

    private synchronized void send(ClockReply reply) {
        toldS = reply.getServerTimeS();
        outbox.send(
                DriveResponse.MessageCase.CLOCK,
                () -> DriveResponse.newBuilder().setClock(reply).build());
    }

    /** What the leader that it is open at has sent. */
    synchronized void deliver(StreamHolder.Uplink from, Delivery delivery) {
        DriveResponse response = delivery.getResponse();
        if (!from.equals(uplink)) {
            return;
        }
        if (delivery.hasClosing()) {
            Closing closing = delivery.getClosing();
            close(null, Status.fromCodeValue(closing.getCode()).withDescription(closing.getDescription()));
        } else if (response.hasEnded()) {
            close(response, Status.OK);
        } else {
            resumption.received(response);
            outbox.send(response.getMessageCase(), () -> response);
        }
    }

    synchronized void lose(StreamHolder.Uplink lost) {
        if (lost.equals(uplink)) {
            uplink = null;
            if (!resumption.isPossible()) {
                turnAway();
            }
        }
    }

    /**
     * Resumes the trip, once it is certain that the vehicle used this stream after the old leader's last write. The
     * old leader may otherwise have moved the trip to a newer stream, and this one could bring back a forgotten Halt.
     */
    synchronized void resume(StreamHolder.Uplink to) {
        Greeting leader = to.leader();
        if (uplink == null && (inUseS > leader.getLastStoredS() || resumption.hasLeftTheRoad()) && holder.holds(id)) {
            open(to);
            // Any stream that the vehicle has opened since then has a later time, and wins.
            resumption.requests(Math.max(inUseS, leader.getPlanningSinceS()), holder.clockRate()).forEach(this::pass);
            if (hasEnded) {
                to.arrivals().add(arrival().setClosed(true).build());
            }
        }
    }

    synchronized void turnAwayUnlessResumed() {
        if (uplink == null) {
            turnAway();
        }
    }

    synchronized void turnAway() {
        close(null, holder.whyNot().status());
    }

    private void close(@Nullable DriveResponse last, Status status) {
        hasEnded = true;
        holder.forget(id);
        outbox.close(last, status);
    }

    @Override
    public void onError(Throwable cause) {
        end();
    }

    @Override
    public void onCompleted() {
        outbox.close(null, Status.ABORTED.withDescription(DriveStream.CLOSED_BY_VEHICLE));
        end();
    }

    /** An arrival is kept until a leader has had it, since the vehicle has seen no broken stream and may not repeat it. */
    private synchronized void end() {
        if (!hasEnded && uplink != null) {
            uplink.arrivals().add(arrival().setClosed(true).build());
        }
        hasEnded = true;
        if (!resumption.hasLeftTheRoad()) {
            holder.forget(id);
        }
    }

    private Arrival.Builder arrival() {
        return Arrival.newBuilder().setStream(id);
    }
}
