package dev.interlace.server.group;

import com.google.common.base.Throwables;
import dev.interlace.server.members.ClockReading;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.FromLeader;
import dev.interlace.server.members.FromMember;
import dev.interlace.server.members.Greeting;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.rpc.AccessControl;
import dev.interlace.server.rpc.Batches;
import dev.interlace.server.rpc.RelayedStreams;
import dev.interlace.server.rpc.RouterService;
import dev.interlace.server.rpc.ServerClock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.ratis.thirdparty.io.grpc.CallOptions;
import org.apache.ratis.thirdparty.io.grpc.ClientCall;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.Metadata;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.jspecify.annotations.Nullable;

/** The leader's end of one call to one member, on a connection of its own. Thread-safe. */
final class MemberLink extends ClientCall.Listener<FromMember> {
    /** A member probes four times a second. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** A connection is slow to make on a busy host, and giving up only starts that again. */
    private static final long CONNECTING_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** What the leader serves members with. */
    record Planner(Greeting greeting, RouterService router, AccessControl access, ServerClock clock) {}

    private final ManagedChannel channel;
    private final ClientCall<FromLeader, FromMember> call;
    private final ScheduledExecutorService thread;
    private final ServerClock clock;
    private final Supplier<List<String>> memberIds;
    private final RelayedStreams streams;
    private volatile long heardNanos = System.nanoTime();
    private volatile @Nullable MemberStatus status;
    private volatile @Nullable String failure;

    /** Call this on that thread, which does all sending. */
    MemberLink(
            ManagedChannel channel,
            String memberId,
            Planner planner,
            ScheduledExecutorService thread,
            Supplier<List<String>> memberIds) {
        this.channel = channel;
        this.thread = thread;
        this.clock = planner.clock();
        this.memberIds = memberIds;
        this.call = channel.newCall(MemberCalls.LINK, CallOptions.DEFAULT);
        Batches<Delivery> deliveries =
                new Batches<>(thread, all -> send(FromLeader.newBuilder().addAllDeliveries(all)));
        this.streams = new RelayedStreams(planner.router(), planner.access(), deliveries::add);
        call.start(this, new Metadata());
        call.request(Integer.MAX_VALUE);
        send(FromLeader.newBuilder().setGreeting(planner.greeting().toBuilder().setMemberId(memberId)));
    }

    @Override
    public void onMessage(FromMember message) {
        heardNanos = System.nanoTime();
        streams.take(message.getArrivalsList());
        if (message.hasProbeNs()) {
            status = message.getStatus();
            clock.lease().execute(() -> answer(message.getProbeNs()));
        }
    }

    private void answer(long probeNanos) {
        ClockReading.Builder reading = ClockReading.newBuilder()
                .setProbeNs(probeNanos)
                .setClock(clock.reply(0))
                .addAllMemberIds(memberIds.get());
        thread.execute(() -> send(FromLeader.newBuilder().setReading(reading)));
    }

    void letStartLog() {
        thread.execute(() -> send(FromLeader.newBuilder().setStartLog(true)));
    }

    /** The member ends the call when it stops. Call this on the sending thread. */
    void tellOfRemoval() {
        send(FromLeader.newBuilder().setRemoved(true));
    }

    private void send(FromLeader.Builder message) {
        if (failure == null) {
            call.sendMessage(message.build());
        }
    }

    @Override
    public void onClose(Status closed, Metadata trailers) {
        Throwable cause = closed.getCause();
        close(
                cause == null
                        ? Objects.toString(
                                closed.getDescription(), closed.getCode().name())
                        : String.valueOf(Throwables.getRootCause(cause).getMessage()));
    }

    /** Empty until the member has answered, and once the call is over. */
    Optional<MemberStatus> status() {
        return failure == null ? Optional.ofNullable(status) : Optional.empty();
    }

    int streamCount() {
        return streams.count();
    }

    /** Why the call is over, if it is. This also ends one that has fallen silent. */
    Optional<String> failure() {
        if (System.nanoTime() - heardNanos > (status == null ? CONNECTING_NANOS : SILENCE_NANOS)) {
            close("it does not answer");
        }
        return Optional.ofNullable(failure);
    }

    void close(String cause) {
        if (failure == null) {
            failure = cause;
            streams.close();
            channel.shutdownNow();
        }
    }
}
