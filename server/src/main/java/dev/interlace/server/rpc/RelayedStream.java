package dev.interlace.server.rpc;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.interlace.server.codec.TripCodec;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Closing;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.stored.Trip;
import dev.interlace.server.timetable.Plan;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A stream that another member holds, as the leader's {@link DriveStream} needs it. Thread-safe. */
final class RelayedStream extends ServerCallStreamObserver<DriveResponse> {
    private static final Logger LOG = LoggerFactory.getLogger(RelayedStream.class);

    /** The member reads on while the planner is busy, so this is what bounds a flood. */
    private static final int MAX_UNREAD = 500;

    private final long id;
    private final Consumer<Delivery> member;
    private final Runnable onOver;
    private volatile Runnable onCancel = () -> {};
    private volatile boolean isOver;

    // Guarded by this.
    private final Queue<Arrival> unread = new ArrayDeque<>(2);
    private @Nullable DriveStream reader;
    private int wanted;
    private boolean isReading;
    private boolean isClosedByVehicle;

    RelayedStream(long id, Consumer<Delivery> member, Runnable onOver) {
        this.id = id;
        this.member = member;
        this.onOver = onOver;
    }

    synchronized void readBy(DriveStream stream) {
        reader = stream;
    }

    void take(Arrival arrival) {
        if (enqueue(arrival)) {
            read();
        } else {
            onError(Status.RESOURCE_EXHAUSTED
                    .withDescription("the stream has " + MAX_UNREAD + " messages that the leader has not got to")
                    .asException());
        }
    }

    private synchronized boolean enqueue(Arrival arrival) {
        if (arrival.getClosed()) {
            // That may be a timeout, long after the vehicle has lost power.
            isClosedByVehicle = true;
            return true;
        }
        if (arrival.hasSeen()) {
            requireNonNull(reader).heard(arrival.getSeen().getTimeS());
        } else {
            requireNonNull(reader).heard();
        }
        boolean isToBeRead = arrival.hasRequest() || arrival.getSeen().hasConfirmedM();
        return !isToBeRead || (unread.size() < MAX_UNREAD && unread.add(arrival));
    }

    /** The member may keep back reports that agree with this plan. With none, it passes on all. */
    void expect(@Nullable Plan plan) {
        member.accept(Delivery.newBuilder()
                .setStream(id)
                .setExpected(plan == null ? Trip.getDefaultInstance() : TripCodec.writeDriven(plan))
                .build());
    }

    @Override
    public void request(int count) {
        synchronized (this) {
            wanted += count;
        }
        read();
    }

    /** One thread at a time hands over messages, and holds no lock meanwhile. */
    private void read() {
        for (Runnable step = next(false); step != null; step = next(true)) {
            step.run();
        }
    }

    private synchronized @Nullable Runnable next(boolean isOwnTurn) {
        DriveStream to = reader;
        if (to == null || isOver || (isReading && !isOwnTurn)) {
            return null;
        }
        isReading = true;
        if (unread.isEmpty() && isClosedByVehicle) {
            isClosedByVehicle = false;
            return to::onCompleted;
        }
        if (unread.isEmpty() || wanted == 0) {
            isReading = false;
            return null;
        }
        wanted--;
        Arrival arrival = unread.remove();
        return arrival.hasRequest()
                ? () -> handOver(arrival.getRequest(), to)
                : () -> to.onChecked(arrival.getSeen().getConfirmedM());
    }

    /** As gRPC does for a stream of its own, a failure ends this stream and no other. */
    private void handOver(ByteString request, DriveStream to) {
        try {
            to.onNext(DriveRequest.parseFrom(request));
        } catch (InvalidProtocolBufferException e) {
            onError(Status.INTERNAL.withDescription("the request is malformed").asException());
        } catch (RuntimeException e) {
            LOG.error("a relayed request failed", e);
            onError(Status.UNKNOWN.asException());
        }
    }

    /** The service sees it as cancelled. */
    void cancel() {
        isOver = true;
        onCancel.run();
    }

    @Override
    public void onNext(DriveResponse response) {
        member.accept(Delivery.newBuilder().setStream(id).setResponse(response).build());
    }

    @Override
    public void onError(Throwable cause) {
        close(Status.fromThrowable(cause));
        cancel();
    }

    @Override
    public void onCompleted() {
        close(Status.OK);
    }

    private void close(Status status) {
        isOver = true;
        onOver.run();
        member.accept(Delivery.newBuilder()
                .setStream(id)
                .setClosing(Closing.newBuilder()
                        .setCode(status.getCode().value())
                        .setDescription(Objects.toString(status.getDescription(), "")))
                .build());
    }

    @Override
    public boolean isCancelled() {
        return isOver;
    }

    @Override
    public void setOnCancelHandler(Runnable handler) {
        onCancel = handler;
    }

    /** The member keeps back what its vehicle is not ready for. */
    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public void setOnReadyHandler(Runnable handler) {}

    /** It never requests by itself. */
    @Override
    public void disableAutoRequest() {}

    @Override
    public void disableAutoInboundFlowControl() {}

    @Override
    public void setCompression(String compression) {}

    @Override
    public void setMessageCompression(boolean enable) {}
}
