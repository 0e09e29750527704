package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.SlowDown;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.motion.State;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Redirect;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;

/**
 * One vehicle's stream. It reads only a few messages ahead of those that have been dealt with, so a client that floods
 * the server has no more tasks than that on the event loop, and slows only itself.
 */
final class DriveStream implements StreamObserver<DriveRequest> {
    static final String CLOSED_BY_VEHICLE = "the vehicle closed its side of the stream";

    /** So that a Halt or a report is not left unread behind an answer that waits for a planning step. */
    private static final int READ_AHEAD = 3;

    private static final double MIN_SLOW_MPS = 0.5;
    private static final double MAX_SLOW_MPS = 100;
    private static final double MAX_SLOW_S = 600;

    private final ServerCallStreamObserver<DriveResponse> stream;
    private final Outbox<DriveResponse> outbox;
    private final ServerClock clock;
    private final EventLoop loop;
    private final Dispatcher dispatcher;
    private final JoinParser joins;
    private final ActivityListener activity;
    private final Caller caller;
    private final VehicleLink link;
    private final ReportTiming reportTiming;

    /** gRPC delivers a stream's messages one at a time. */
    private boolean joined;

    private boolean toldOfMisdating;

    private VehicleClass vehicleClass = VehicleClass.PASSENGER;

    DriveStream(
            ServerCallStreamObserver<DriveResponse> stream,
            ServerClock clock,
            Dispatcher dispatcher,
            JoinParser joins,
            ActivityListener activity,
            Caller caller) {
        this.caller = caller;
        this.stream = stream;
        this.clock = clock;
        this.loop = clock.loop();
        this.dispatcher = dispatcher;
        this.joins = joins;
        this.reportTiming = new ReportTiming(clock.rate());
        this.activity = activity;
        this.outbox = new Outbox<>(stream, this::disconnect);
        this.link = new VehicleLink(
                outbox, stream instanceof RelayedStream relayed ? relayed::expect : null, caller, activity);
        stream.disableAutoRequest();
        stream.request(1);
    }

    /** The vehicle is not silent. */
    void heard() {
        link.heard(loop.nowS());
    }

    /** The same, by the word of the member that holds the stream. */
    void heard(double timeS) {
        link.heard(Math.min(timeS, loop.nowS()));
    }

    /** That member has found a report to be timely, and to agree with the plan. */
    void onChecked(double confirmedM) {
        reportTiming.wasTimely();
        link.confirm(confirmedM);
        stream.request(1);
    }

    @Override
    public void onNext(DriveRequest request) {
        heard();
        switch (request.getMessageCase()) {
            case JOIN -> join(request.getJoin());
            case ACCEPT ->
                afterJoin(() -> dispatcher.accept(link, request.getAccept().getVersion()));
            case REFUSE -> refuse(request.getRefuse().getVersion());
            case CANCEL -> cancel(request.getCancel());
            case POSITION -> report(request.getPosition());
            case CLOCK ->
                clock.lease().execute(() -> tellTime(request.getClock().getId()));
            case ARRIVED -> arrived(request.getArrived().getHeldVersion());
            case HALT -> halt(request.getHalt());
            case REDIRECT -> redirect(request.getRedirect());
            case SLOW_DOWN -> slowDown(request.getSlowDown());
            case REMOVED -> afterJoin(() -> dispatcher.removed(link));
            case MESSAGE_NOT_SET -> ignore("the request is empty, or of a kind that this server does not know");
        }
    }

    /** The time is read when the reply leaves, however long the stream is busy before. */
    private void tellTime(long id) {
        outbox.send(
                DriveResponse.MessageCase.CLOCK,
                () -> DriveResponse.newBuilder().setClock(clock.reply(id)).build());
        stream.request(1);
    }

    private void arrived(long version) {
        link.arrived(version);
        afterJoin(() -> dispatcher.arrived(link, version));
    }

    private void refuse(long version) {
        afterJoin(() -> {
            activity.planRefused(link.vehicleId(), version);
            dispatcher.refuse(link, version);
        });
    }

    private void join(Join join) {
        if (joined) {
            ignore("a stream carries one trip, so a second Join is ignored");
            return;
        }
        joined = true;
        link.joinedAs(join);
        try {
            JoinRequest request = joins.parse(join, loop.nowS());
            JoinParser.requirePermission(caller.objectionToDriving(request.vehicleId()));
            vehicleClass = request.itinerary().vehicle().vehicleClass();
            reportTiming.allowFor(request);
            activity.joined(request.vehicleId(), request.heldVersion() != 0);
            // A vehicle that is on the road may have a Halt to repeat, or an order to hear.
            afterJoin(request.heldVersion() != 0 ? loop::executeUrgently : loop::execute, () -> {
                dispatcher.join(link, request);
                stream.request(READ_AHEAD);
            });
        } catch (JoinParser.RefusedException e) {
            link.end(e.reason, e.detail);
        }
    }

    private void cancel(Cancel cancel) {
        if (cancel.hasCancelTimeS() && Double.isFinite(cancel.getCancelTimeS())) {
            afterJoin(() -> dispatcher.cancel(link, cancel.getCancelTimeS()));
        } else {
            ignore("Cancel needs a finite cancel_time_s");
        }
    }

    /** Nearly all reports agree with the plan, and never get to the loop. */
    private void report(PositionReport report) {
        Optional<String> flaw = PositionReports.flawIn(report);
        if (flaw.isPresent()) {
            ignore(flaw.get());
            return;
        }
        ReportedPosition dated = dated(PositionReports.read(report));
        if (link.absorbs(dated)) {
            stream.request(1);
        } else {
            urgently(() -> dispatcher.position(link, dated));
        }
    }

    private ReportedPosition dated(ReportedPosition position) {
        double nowS = loop.nowS();
        if (!reportTiming.isMisdated(position.timeS(), nowS)) {
            return position;
        }
        if (!toldOfMisdating) {
            toldOfMisdating = true;
            link.problem(String.format(
                    Locale.ROOT,
                    "a PositionReport for %.1f s came at %.1f s, so the vehicle's clock is wrong or its link too slow",
                    position.timeS(),
                    nowS));
        }
        return position.redatedTo(nowS);
    }

    private void slowDown(dev.interlace.v1.SlowDown request) {
        double speedMps = request.getMaxSpeedMps();
        double durationS = request.getDurationS();
        if (speedMps >= MIN_SLOW_MPS && speedMps <= MAX_SLOW_MPS && durationS > 0 && durationS <= MAX_SLOW_S) {
            afterJoin(() -> dispatcher.slowDown(link, new SlowDown(request.getNumber(), speedMps, durationS)));
        } else {
            ignore("SlowDown needs a max_speed_mps from 0.5 to 100, and a duration_s above 0 and up to 600");
        }
    }

    private void halt(Halt halt) {
        if (!halt.getOffRoad()
                && !Double.isFinite(
                        halt.getTimeS() + halt.getPositionM() + halt.getSpeedMps() + halt.getDecelerationMps2())) {
            ignore("Halt has a number that is not finite");
            return;
        }
        State braking = halt.getOffRoad() ? null : new State(halt.getTimeS(), halt.getPositionM(), halt.getSpeedMps());
        HaltReport report = new HaltReport(
                halt.getNumber(),
                halt.getHeldVersion(),
                halt.getOrderNumber(),
                halt.getBroken(),
                braking,
                halt.getDecelerationMps2());
        urgently(() -> {
            activity.halted(link.vehicleId(), report);
            dispatcher.halt(link, report);
        });
    }

    private void redirect(Redirect redirect) {
        try {
            Edge destination = joins.destination(redirect, vehicleClass);
            afterJoin(() -> dispatcher.redirect(link, redirect.getNumber(), destination));
        } catch (JoinParser.RefusedException e) {
            ignore("Redirect is ignored: " + e.detail);
        }
    }

    private void afterJoin(Runnable task) {
        afterJoin(loop::execute, task);
    }

    /** For what may call for orders to stop. */
    private void urgently(Runnable task) {
        afterJoin(loop::executeUrgently, task);
    }

    private void afterJoin(Executor executor, Runnable task) {
        if (!joined) {
            ignore("only ClockRequest may come before Join");
            return;
        }
        executor.execute(() -> {
            try {
                task.run();
            } finally {
                stream.request(1);
            }
        });
    }

    private void ignore(String detail) {
        link.problem(detail);
        stream.request(1);
    }

    @Override
    public void onError(Throwable cause) {
        disconnect();
    }

    /** A vehicle that can no longer answer is out of reach. */
    @Override
    public void onCompleted() {
        link.abort(CLOSED_BY_VEHICLE);
        disconnect();
    }

    private void disconnect() {
        loop.execute(() -> dispatcher.disconnect(link));
    }
}
