package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.LimitSource;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.timetable.Plan;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.DriveResponse.MessageCase;
import dev.interlace.v1.Join;
import dev.interlace.v1.Problem;
import dev.interlace.v1.Waiting;
import io.grpc.Status;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sending half of a vehicle's stream. Any thread may send on it. */
final class VehicleLink implements Link {

    /** Many plans are soon replaced, and a new leader has other work first, so it checks this many reports itself. */
    private static final int OWN_CHECKS = 3;

    private final Outbox<DriveResponse> outbox;
    private final @Nullable Consumer<@Nullable Plan> holder;
    private final Caller caller;
    private final ActivityListener activity;
    private volatile @Nullable Plan expected;
    private volatile boolean wantsEveryReport;
    private volatile boolean takesRebasedPlans;
    private volatile boolean keepsLimits;
    private volatile @Nullable LimitSource limitSource;
    private volatile double heardS = Double.NEGATIVE_INFINITY;
    private volatile double confirmedM = Double.NaN;
    private volatile String vehicleId = "";

    /** In real time, and only until the first plan or reason to wait has left. */
    private volatile @Nullable Long joinedNanos;

    /** How many reports it has checked against the expected plan, up to {@link #OWN_CHECKS}. */
    @GuardedBy("this")
    private int checks;

    /** If another member holds the stream, {@code holder} tells it which plan to check reports against, if any. */
    VehicleLink(
            Outbox<DriveResponse> outbox,
            @Nullable Consumer<@Nullable Plan> holder,
            Caller caller,
            ActivityListener activity) {
        this.holder = holder;
        this.outbox = outbox;
        this.caller = caller;
        this.activity = activity;
    }

    void joinedAs(Join join) {
        takesRebasedPlans = join.getTakesRebasedPlans();
        keepsLimits = join.getKeepsLimits();
        vehicleId = join.getVehicleId();
        joinedNanos = System.nanoTime();
    }

    String vehicleId() {
        return vehicleId;
    }

    void heard(double timeS) {
        heardS = Math.max(heardS, timeS);
    }

    void confirm(double positionM) {
        confirmedM = positionM;
    }

    /** Takes a report that agrees with the plan, and says whether the dispatcher need not hear of it. */
    boolean absorbs(ReportedPosition position) {
        LimitSource source = limitSource;
        if (source != null) {
            source.reported(position);
        }
        Plan plan = expected;
        if (plan == null) {
            return true;
        }
        if (!position.agreesWith(plan)) {
            return false;
        }
        position.confirmedM(plan.trajectory(), heardS).ifPresent(this::confirm);
        if (holder != null && source == null) {
            delegateChecks(plan, holder);
        }
        return !wantsEveryReport;
    }

    private synchronized void delegateChecks(Plan plan, Consumer<@Nullable Plan> to) {
        if (plan.equals(expected) && !wantsEveryReport && checks < OWN_CHECKS && ++checks == OWN_CHECKS) {
            to.accept(plan);
        }
    }

    @Override
    public double heardS() {
        return heardS;
    }

    @Override
    public OptionalDouble confirmedM() {
        double positionM = confirmedM;
        return Double.isNaN(positionM) ? OptionalDouble.empty() : OptionalDouble.of(positionM);
    }

    @Override
    public boolean takesRebasedPlans() {
        return takesRebasedPlans;
    }

    /** Those behind need the ground sooner than the planner's loop may get to the message. */
    void arrived(long version) {
        LimitSource source = limitSource;
        if (source != null) {
            source.arrived(version);
        }
    }

    @Override
    public boolean keepsLimits() {
        return keepsLimits;
    }

    @Override
    public void limitBy(LimitSource source) {
        limitSource = source;
    }

    @Override
    public void limits(Map<Long, Double> limitsM) {
        outbox.send(
                MessageCase.LIMITS,
                () -> DriveResponse.newBuilder()
                        .setLimits(Messages.limits(limitsM))
                        .build());
    }

    /** The limit is taken now, and the message is made when the stream is ready for it. */
    private Supplier<dev.interlace.v1.Plan> planMessage(Offer offer) {
        LimitSource source = limitSource;
        if (source == null) {
            return () -> Messages.plan(offer);
        }
        double limitM = source.issue(offer.version());
        return () -> Messages.plan(offer).toBuilder().setLimitM(limitM).build();
    }

    @Override
    public synchronized void expect(@Nullable Plan plan, boolean everyReport) {
        if (everyReport || !Objects.equals(plan, expected)) {
            if (holder != null && checks == OWN_CHECKS) {
                holder.accept(null);
            }
            checks = 0;
        }
        expected = plan;
        wantsEveryReport = everyReport;
    }

    @Override
    public Optional<Objection> objectToNewTrip(JoinRequest request) {
        return caller.objectionToPriority(request.itinerary().priority())
                .map(detail -> new Objection(EndReason.NOT_PERMITTED, detail))
                .or(() -> caller.joinLimit().get().map(detail -> new Objection(EndReason.OVER_LIMIT, detail)));
    }

    @Override
    public void offer(Offer offer) {
        Supplier<dev.interlace.v1.Plan> plan = planMessage(offer);
        outbox.send(
                MessageCase.PLAN,
                () -> DriveResponse.newBuilder().setPlan(plan.get()).build());
        activity.offered(vehicleId, offer);
        Long sinceNanos = joinedNanos;
        joinedNanos = null;
        if (sinceNanos != null && offer.replacesVersion() == 0) {
            activity.joinAnswered((System.nanoTime() - sinceNanos) / 1e9);
        }
    }

    @Override
    public void remind(Offer offer) {
        Supplier<dev.interlace.v1.Plan> plan = planMessage(offer);
        outbox.send(
                MessageCase.REMINDER,
                () -> DriveResponse.newBuilder().setReminder(plan.get()).build());
    }

    @Override
    public void order(StopOrder order) {
        outbox.send(
                MessageCase.STOP,
                () -> DriveResponse.newBuilder().setStop(Messages.order(order)).build());
        activity.ordered(vehicleId, order);
    }

    @Override
    public void waiting(String detail) {
        joinedNanos = null;
        outbox.send(
                MessageCase.WAITING,
                () -> DriveResponse.newBuilder()
                        .setWaiting(Waiting.newBuilder().setDetail(detail))
                        .build());
    }

    @Override
    public void problem(String detail) {
        outbox.send(
                MessageCase.PROBLEM,
                () -> DriveResponse.newBuilder()
                        .setProblem(Problem.newBuilder().setDetail(detail))
                        .build());
    }

    @Override
    public void end(EndReason reason, String detail) {
        activity.ended(vehicleId, reason, detail);
        outbox.close(
                DriveResponse.newBuilder()
                        .setEnded(Messages.ended(reason, detail))
                        .build(),
                Status.OK);
    }

    @Override
    public void abort(String detail) {
        outbox.close(null, Status.ABORTED.withDescription(detail));
    }
}
