package dev.interlace.server.group;

import dev.interlace.server.members.FromLeader;
import dev.interlace.server.members.Greeting;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.rpc.StreamHolder;
import dev.interlace.server.storage.Store;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the newest leader that calls this member, and does as it says. Confined to the stream holder's thread. */
final class LeaderLinks {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderLinks.class);

    /** After this, a leader with a lower epoch is listened to as well. It may be that of a group that is new. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final String ownId;
    private final String separation;
    private final Store store;
    private final StreamHolder streams;
    private final Supplier<MemberStatus> status;
    private volatile List<String> memberIds = List.of();
    private @Nullable LeaderLink current;
    private boolean wasCutOff;

    LeaderLinks(String ownId, String separation, Store store, StreamHolder streams, Supplier<MemberStatus> status) {
        this.ownId = ownId;
        this.separation = separation;
        this.store = store;
        this.streams = streams;
        this.status = status;
    }

    /** As the last leader named them. Safe from any thread. */
    List<String> memberIds() {
        return memberIds;
    }

    void onGreeting(LeaderLink link) {
        Greeting greeting = link.uplink().leader();
        LeaderLink old = current;
        if (!greeting.getMemberId().equals(ownId)) {
            link.close("that is the address of member " + ownId);
        } else if (old != null
                && old.silenceNanos() < SILENCE_NANOS
                && old.uplink().leader().getEpoch() > greeting.getEpoch()) {
            link.close("a later leader has called");
        } else if (!store.sharesMapWith(greeting.getTakeover())) {
            link.close("it serves another map");
        } else if (!greeting.getSeparation().equals(separation)) {
            store.fail("its group runs with --separation " + greeting.getSeparation() + ", not " + separation);
            link.close("it has --separation " + separation);
        } else {
            follow(link);
        }
    }

    private void follow(LeaderLink link) {
        Optional.ofNullable(current).ifPresent(old -> old.close("a later leader has called"));
        try {
            // Before the leader hears that it has no log, so that it cannot found one afterwards.
            store.raft().awaitLog();
            current = link;
            link.probe(status.get());
            LOG.info("member {} leads", link.uplink().leader().getTakeover().getMemberId());
        } catch (IOException e) {
            store.failToWrite(e);
            link.close("its disk has failed");
        }
    }

    void onMessage(StreamHolder.Uplink from, FromLeader message) {
        if (message.hasReading()) {
            memberIds = message.getReading().getMemberIdsList();
            streams.onReading(
                    from, message.getReading().getClock(), message.getReading().getProbeNs());
        }
        streams.onDeliveries(from, message.getDeliveriesList());
        if (message.getStartLog()) {
            startLog();
        }
        if (message.getRemoved()) {
            store.fail("its member has been removed from the group");
        }
    }

    private void startLog() {
        try {
            store.raft().startCatchingUp();
        } catch (IOException e) {
            store.failToWrite(e);
        }
    }

    void onClosed(LeaderLink link) {
        if (link.equals(current)) {
            current = null;
            streams.onLost(link.uplink());
        }
    }

    /** Call this several times a second. */
    void probe() {
        boolean isCutOff = streams.isCutOff();
        if (isCutOff && !wasCutOff) {
            LOG.warn("no leader has been heard for seconds, so this member sends its vehicles to the others");
            close();
        }
        wasCutOff = isCutOff;
        Optional.ofNullable(current).ifPresent(link -> link.probe(status.get()));
    }

    void close() {
        Optional.ofNullable(current).ifPresent(link -> link.close("the member has given up its streams"));
        streams.turnAllAway();
    }
}
