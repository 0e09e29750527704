package dev.interlace.server.group;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.members.FromLeader;
import dev.interlace.server.members.FromMember;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.rpc.Batches;
import dev.interlace.server.rpc.StreamHolder;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.stub.ServerCallStreamObserver;
import org.apache.ratis.thirdparty.io.grpc.stub.StreamObserver;
import org.jspecify.annotations.Nullable;

/** A member's end of the call from a leader. All but gRPC's callbacks run on the thread of its {@link LeaderLinks}. */
final class LeaderLink implements StreamObserver<FromLeader> {
    private final LeaderLinks owner;
    private final ServerCallStreamObserver<FromMember> leader;
    private final ScheduledExecutorService thread;
    private StreamHolder.@Nullable Uplink uplink;
    private long heardNanos = System.nanoTime();
    private boolean isOver;

    LeaderLink(LeaderLinks owner, ServerCallStreamObserver<FromMember> leader, ScheduledExecutorService thread) {
        this.owner = owner;
        this.leader = leader;
        this.thread = thread;
        leader.setOnCancelHandler(this::onCompleted);
    }

    @Override
    public void onNext(FromLeader message) {
        thread.execute(() -> take(message));
    }

    private void take(FromLeader message) {
        heardNanos = System.nanoTime();
        if (isOver) {
            return;
        }
        if (uplink == null) {
            uplink = new StreamHolder.Uplink(
                    message.getGreeting(),
                    new Batches<>(
                            thread, arrivals -> send(FromMember.newBuilder().addAllArrivals(arrivals))));
            owner.onGreeting(this);
        } else {
            owner.onMessage(uplink, message);
        }
    }

    /** It has one from the greeting on. */
    StreamHolder.Uplink uplink() {
        return requireNonNull(uplink);
    }

    long silenceNanos() {
        return System.nanoTime() - heardNanos;
    }

    void probe(MemberStatus status) {
        send(FromMember.newBuilder().setStatus(status).setProbeNs(System.nanoTime()));
    }

    private void send(FromMember.Builder message) {
        if (!isOver) {
            leader.onNext(message.build());
        }
    }

    void close(String cause) {
        if (!isOver) {
            isOver = true;
            leader.onError(Status.ABORTED.withDescription(cause).asException());
            owner.onClosed(this);
        }
    }

    @Override
    public void onError(Throwable cause) {
        onCompleted();
    }

    @Override
    public void onCompleted() {
        thread.execute(() -> close("the leader has ended the call"));
    }
}
