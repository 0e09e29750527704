package dev.interlace.server.rpc;

import static java.util.Objects.requireNonNull;

import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a vehicle would send first on a new stream, worked out from all that has passed on its present one. With it, a
 * member resumes the trip at a new leader for the vehicle. docs/protocol.md has the rules. Not thread-safe.
 */
final class Resumption {
    private static final double NANOS_PER_S = 1e9;

    private static final List<DriveRequest.MessageCase> REPEATED = List.of(
            DriveRequest.MessageCase.HALT,
            DriveRequest.MessageCase.REDIRECT,
            DriveRequest.MessageCase.SLOW_DOWN,
            DriveRequest.MessageCase.CANCEL,
            DriveRequest.MessageCase.REMOVED,
            DriveRequest.MessageCase.ARRIVED);

    private final Map<DriveRequest.MessageCase, DriveRequest> latest = new EnumMap<>(DriveRequest.MessageCase.class);
    private @Nullable Join join;
    private long heldVersion;
    private long haltNumber;
    private long lastOrder;
    private long obeyedOrder;
    private long slowedNanos;

    void sent(DriveRequest request) {
        if (request.hasJoin() && join == null) {
            join = request.getJoin();
            heldVersion = join.getHeldVersion();
            haltNumber = join.getHaltNumber();
        } else if (join != null && request.hasAccept()) {
            hold(request.getAccept().getVersion());
        } else if (join != null && REPEATED.contains(request.getMessageCase())) {
            keep(request);
        }
    }

    private void keep(DriveRequest request) {
        if (request.hasHalt()) {
            Halt halt = request.getHalt();
            hold(halt.getHeldVersion());
            haltNumber = halt.getNumber();
            obeyedOrder = Math.max(obeyedOrder, halt.getOrderNumber());
        } else if (request.hasSlowDown()) {
            slowedNanos = System.nanoTime();
        }
        latest.put(request.getMessageCase(), request);
    }

    /** A later plan ends the Halt in force. */
    private void hold(long version) {
        if (Long.compareUnsigned(version, heldVersion) > 0) {
            heldVersion = version;
            latest.remove(DriveRequest.MessageCase.HALT);
        }
    }

    void received(DriveResponse response) {
        lastOrder = response.hasStop() ? response.getStop().getNumber() : lastOrder;
    }

    /** A Join with no version would say that the vehicle has lost its memory, and only it can say that. */
    boolean isPossible() {
        return heldVersion != 0;
    }

    /** Whether the vehicle has said that it is off the road, which stays true whatever has happened to it since. */
    boolean hasLeftTheRoad() {
        return latest.containsKey(DriveRequest.MessageCase.ARRIVED)
                || latest.containsKey(DriveRequest.MessageCase.REMOVED);
    }

    /** With a Join that counts as sent at that time. */
    List<DriveRequest> requests(double timeS, double clockRate) {
        Join.Builder again =
                requireNonNull(join).toBuilder().setHeldVersion(heldVersion).setClockReplyTimeS(timeS);
        // The number would let the leader withdraw an order, and the Halt that obeys it may be on its way.
        if (again.hasHaltNumber() && lastOrder <= obeyedOrder) {
            again.setHaltNumber(haltNumber);
        } else {
            again.clearHaltNumber();
        }
        double slowedS = clockRate * (System.nanoTime() - slowedNanos) / NANOS_PER_S;
        List<DriveRequest> requests = new ArrayList<>();
        requests.add(DriveRequest.newBuilder().setJoin(again).build());
        REPEATED.stream()
                .map(latest::get)
                .filter(request -> request != null
                        && !(request.hasSlowDown()
                                && slowedS >= request.getSlowDown().getDurationS()))
                .forEach(requests::add);
        return requests;
    }
}
