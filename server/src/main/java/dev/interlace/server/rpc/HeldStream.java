package dev.interlace.server.rpc;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.link.ExpectedMotion;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Closing;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.Greeting;
import dev.interlace.server.members.Seen;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.PositionReport;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's stream on the member that holds it. The member tells the time, checks reports, and passes the rest to
 * and from whichever member leads. Thread-safe.
 */
final class HeldStream implements StreamObserver<DriveRequest> {
    /** How long a report may wait for others. It adds to the time in which a stray vehicle is noticed. */
    private static final int REPORT_DELAY_MS = 20;

    /** The same for the news that a vehicle is where it should be, in seconds of the server's clock. */
    private static final double SEEN_DELAY_S = 0.2;

    /** All streams share the way to the leader. Of what a vehicle has to say, only its Join is larger than this. */
    private static final int SMALL_BYTES = 1024;

    private static final int MAX_LARGE_BYTES = 256 * 1024;

    private final long id;
    private final StreamHolder holder;
    private final Caller caller = Caller.CURRENT.get();
    private final Outbox<DriveResponse> outbox;

    // Guarded by this.
    private final Resumption resumption = new Resumption();
    private StreamHolder.@Nullable Uplink uplink;
    private @Nullable ExpectedMotion expected;
    private double toldS = Double.NEGATIVE_INFINITY;
    private double lostS = Double.NEGATIVE_INFINITY;
    private int largeBytes;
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
        to.arrivals().add(arrival().setOpened(caller.asClient()).build());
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
        if (request.hasPosition() && absorbs(request.getPosition())) {
            return;
        }
        int bytes = request.getSerializedSize();
        largeBytes += bytes > SMALL_BYTES ? bytes : 0;
        if (largeBytes > MAX_LARGE_BYTES) {
            outbox.close(
                    null,
                    Status.RESOURCE_EXHAUSTED.withDescription(
                            "the stream has sent over 256 KiB in messages of over 1 KiB"));
            end();
            return;
        }
        resumption.sent(request);
        pass(request);
    }

    /** Says whether the leader need only hear how far the vehicle has got. It judges any report that is in doubt. */
    private boolean absorbs(PositionReport report) {
        if (expected == null || PositionReports.flawIn(report).isPresent()) {
            return false;
        }
        ReportedPosition position = PositionReports.read(report);
        double earliestS = holder.earliestS();
        boolean isTimely = ReportTiming.isTimely(earliestS - position.timeS(), holder.clockRate(), 0)
                && ReportTiming.isTimely(holder.latestS() - position.timeS(), holder.clockRate(), 0);
        OptionalDouble confirmedM = position.confirmedM(expected.trajectory(), earliestS);
        if (!isTimely || confirmedM.isEmpty() || !position.agreesWith(expected)) {
            return false;
        }
        pass(Seen.newBuilder().setConfirmedM(confirmedM.getAsDouble()));
        return true;
    }

    private void pass(Seen.Builder seen) {
        isHeard = true;
        requireNonNull(uplink)
                .arrivals()
                .addWithin(
                        (long) (1000 * SEEN_DELAY_S / holder.clockRate()),
                        arrival().setSeen(seen.setTimeS(holder.earliestS())).build());
    }

    private void pass(DriveRequest request) {
        if (uplink != null) {
            isHeard = true;
            Arrival arrival = arrival().setRequest(request.toByteString()).build();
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
            pass(Seen.newBuilder());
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
        if (delivery.hasExpected()) {
            expected = delivery.getExpected().hasDriven() ? holder.codec.readDriven(delivery.getExpected()) : null;
        } else if (delivery.hasClosing()) {
            Closing closing = delivery.getClosing();
            close(null, Status.fromCodeValue(closing.getCode()).withDescription(closing.getDescription()));
        } else if (response.hasEnded()) {
            close(response, Status.OK);
        } else if (delivery.hasResponse()) {
            resumption.received(response);
            outbox.send(response.getMessageCase(), () -> response);
        }
    }

    synchronized void lose(StreamHolder.Uplink lost) {
        if (lost.equals(uplink)) {
            uplink = null;
            expected = null;
            lostS = holder.latestS();
            if (!resumption.isPossible()) {
                turnAway();
            }
        }
    }

    /**
     * Resumes the trip, once the vehicle has used this stream since the old leader's last write and since it was lost.
     * The trip may otherwise have moved to a newer stream, over which this one would bring a forgotten Halt. Or the
     * vehicle may have lost power, and its silence would begin again.
     */
    synchronized void resume(StreamHolder.Uplink to) {
        Greeting leader = to.leader();
        boolean isInUse = inUseS > Math.max(lostS, leader.getLastStoredS());
        if (uplink == null && (isInUse || resumption.hasLeftTheRoad()) && holder.holds(id)) {
            open(to);
            // Any stream that the vehicle has opened since then has a later time, and wins.
            resumption
                    .requests(Math.max(inUseS, leader.getPlanningSinceS()), holder.clockRate())
                    .forEach(this::pass);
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
        outbox.close(null, holder.whyNot().status());
        end();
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

    /**
     * An arrival is kept until a leader has had it, since the vehicle has seen no broken stream and may not repeat it.
     */
    private synchronized void end() {
        if (!hasEnded && uplink != null) {
            uplink.arrivals().add(arrival().setClosed(true).build());
        }
        hasEnded = true;
        if (!resumption.hasLeftTheRoad() || !resumption.isPossible()) {
            holder.forget(id);
        }
    }

    private Arrival.Builder arrival() {
        return Arrival.newBuilder().setStream(id);
    }
}
