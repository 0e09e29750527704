package dev.interlace.server.dispatch.authority;

import dev.interlace.server.dispatch.link.LimitSource;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.ground.SweptPath;
import dev.interlace.server.interlocking.Interlocking;
import dev.interlace.server.interlocking.Occupancy;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.timetable.Plan;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How far one vehicle may drive: a limit for each plan that it might hold. The interlocking is the lock for all of
 * them, which the caller must hold except for the methods of {@link LimitSource}.
 */
final class MovementAuthority implements LimitSource {
    /** A report keeps a limit moving for this long, so that one or two may be late. */
    private static final double REPORT_LASTS_S = 0.5;

    private static final double SAME_PLACE_M = 0.01;

    private record Report(ReportedPosition position, double receivedS) {}

    private final long tripKey;
    private final Interlocking interlocking;
    private final Occupancy reservations;
    private final EventLoop clock;
    private final Map<Long, PlanLimit> byVersion = new LinkedHashMap<>();
    private volatile @Nullable Report newest;
    private @Nullable Report confirmed;
    private @Nullable Link link;
    private Map<Long, Double> toldM = Map.of();

    /** The version whose end the vehicle has reported, which dispatch may have yet to hear. */
    private long arrivedVersion;

    MovementAuthority(long tripKey, Interlocking interlocking, Occupancy reservations, EventLoop clock) {
        this.tripKey = tripKey;
        this.interlocking = interlocking;
        this.reservations = reservations;
        this.clock = clock;
    }

    /**
     * Takes the plans that the vehicle might now be driving. Call it on the planner's loop.
     *
     * @param inherited whether an earlier server made them
     */
    void update(ActiveTrip trip, boolean inherited) {
        LivePlans live = trip.live();
        if (trip.link() != link) {
            link = trip.link();
            toldM = Map.of();
        }
        List<Long> versions = live.versions().stream()
                .filter(version ->
                        live.whole(version).isHolding() || !(trip.state().hasArrived() || version == arrivedVersion))
                .toList();
        for (long version : versions) {
            PlanLimit.Intent intent = new PlanLimit.Intent(
                    live.whole(version),
                    live.expected(version),
                    !live.isSilent() && !(live.cut(version) instanceof OpenOrder.OffRoad));
            PlanLimit known = byVersion.get(version);
            if (known != null) {
                known.update(intent);
            } else {
                boolean isNewOffer = !inherited && version != live.acceptedVersion();
                byVersion.put(version, open(trip, intent, isNewOffer));
            }
        }
        // Only now, so that the ground which two plans share is never free.
        byVersion.keySet().stream()
                .filter(version -> !versions.contains(version))
                .toList()
                .forEach(version ->
                        Optional.ofNullable(byVersion.remove(version)).ifPresent(PlanLimit::release));
    }

    private PlanLimit open(ActiveTrip trip, PlanLimit.Intent intent, boolean isNewOffer) {
        Plan plan = intent.whole();
        PlanLimit accepted = byVersion.get(trip.live().acceptedVersion());
        // A plan from a place that the vehicle was known to be past has to be granted all its ground afresh.
        PlanLimit before = accepted == null || accepted.endsBehindVehicle() ? null : accepted;
        double entryM = plan.course().startM();
        boolean entersRoad = !trip.state().hasHalted() && plan.trajectory().startM() <= entryM + SAME_PLACE_M;
        SweptPath path = before != null && before.plan().route().hasSamePathAs(plan.route())
                ? before.path()
                : plan.course().sweptPath();
        PlanLimit limit = new PlanLimit(
                path,
                interlocking.open(
                        tripKey,
                        path,
                        accepted == null
                                ? entryM
                                : Math.min(
                                        accepted.confirmedM(), accepted.plan().endM())),
                reservations.entryFor(tripKey),
                intent,
                entersRoad);
        if (!isNewOffer) {
            limit.assumeWholePlan();
        } else if (before != null) {
            limit.takeOver(before);
        }
        return limit;
    }

    /** Frees the ground that the vehicle has passed, and reserves what it is due to pass. */
    void advance(double nowS) {
        Report report = newest;
        for (PlanLimit limit : byVersion.values()) {
            if (report != null && !report.equals(confirmed)) {
                limit.confirm(report.position());
            }
            limit.reserve(nowS + Headroom.HORIZON_S);
        }
        confirmed = report;
    }

    /** Moves its limits on. Gives the sending of those that have changed, which is to be done with no lock held. */
    Optional<Runnable> renew(double nowS) {
        Link to = link;
        if (to == null) {
            return Optional.empty();
        }
        Map<Long, Double> limitsM = new LinkedHashMap<>();
        byVersion.forEach((version, limit) -> {
            limit.renew(nowS, heardS());
            if (limit.toldM() > UNKNOWN_M) {
                limitsM.put(version, limit.toldM());
            }
        });
        boolean changed = !limitsM.isEmpty() && !limitsM.equals(toldM);
        toldM = limitsM;
        return changed ? Optional.of(() -> to.limits(limitsM)) : Optional.empty();
    }

    private double heardS() {
        Report report = newest;
        return report == null ? Double.NEGATIVE_INFINITY : report.receivedS() + REPORT_LASTS_S;
    }

    /** The furthest that the vehicle can get under a version. */
    double furthestM(long version) {
        PlanLimit limit = byVersion.get(version);
        return limit == null ? Double.POSITIVE_INFINITY : limit.furthestM();
    }

    boolean isAssumed(long version) {
        PlanLimit limit = byVersion.get(version);
        return limit != null && limit.isAssumed();
    }

    @Override
    public double issue(long version) {
        synchronized (interlocking) {
            PlanLimit limit = byVersion.get(version);
            if (limit == null) {
                return UNKNOWN_M;
            }
            limit.issue();
            limit.renew(clock.nowS(), heardS());
            return limit.toldM();
        }
    }

    @Override
    public void reported(ReportedPosition position) {
        newest = new Report(position, clock.nowS());
    }

    @Override
    public void arrived(long version) {
        synchronized (interlocking) {
            PlanLimit limit = byVersion.get(version);
            if (limit != null && limit.releaseIfArrived()) {
                byVersion.remove(version);
                arrivedVersion = version;
            }
        }
    }
}
