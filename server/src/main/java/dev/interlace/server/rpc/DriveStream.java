package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.EndReason;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.server.dispatch.HaltReport;
import dev.interlace.server.dispatch.JoinRequest;
import dev.interlace.server.dispatch.Link;
import dev.interlace.server.dispatch.Offer;
import dev.interlace.server.dispatch.Sighting;
import dev.interlace.server.dispatch.StopOrder;
import dev.interlace.server.motion.State;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Point;
import dev.interlace.server.timetable.Plan;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Problem;
import dev.interlace.v1.Redirect;
import dev.interlace.v1.TripEnded;
import dev.interlace.v1.Waiting;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import org.jspecify.annotations.Nullable;

/**
 * One vehicle's stream. It reads the next message only when the last has been dealt with, so a client that floods the
 * server has one task at most on the event loop, and slows only itself.
 */
final class DriveStream implements StreamObserver<DriveRequest>, Link {
    /** A topic of its own, so that the plan which follows a reminder does not replace it. */
    private static final Object REMINDER = new Object();

    private final ServerCallStreamObserver<DriveResponse> stream;
    private final Outbox<DriveResponse> outbox;
    private final ServerClock clock;
    private final EventLoop loop;
    private final Dispatcher dispatcher;
    private final JoinParser joins;
    private final OpenStreams openStreams;

    private volatile @Nullable Plan expected;

    /** gRPC delivers a stream's messages one at a time. */
    private boolean joined;

    DriveStream(
            ServerCallStreamObserver<DriveResponse> stream,
            ServerClock clock,
            Dispatcher dispatcher,
            JoinParser joins,
            OpenStreams openStreams) {
        this.stream = stream;
        this.clock = clock;
        this.loop = clock.loop();
        this.dispatcher = dispatcher;
        this.joins = joins;
        this.openStreams = openStreams;
        this.outbox = new Outbox<>(stream, this::disconnect);
        stream.disableAutoRequest();
        stream.request(1);
        openStreams.add(outbox);
    }

    @Override
    public void onNext(DriveRequest request) {
        switch (request.getMessageCase()) {
            case JOIN -> join(request.getJoin());
            case ACCEPT ->
                afterJoin(() -> dispatcher.accept(this, request.getAccept().getVersion()));
            case REFUSE ->
                afterJoin(() -> dispatcher.refuse(this, request.getRefuse().getVersion()));
            case CANCEL -> cancel(request.getCancel());
            case POSITION -> report(request.getPosition());
            case CLOCK -> {
                // The time is read when the reply leaves, however long the stream is busy before.
                long id = request.getClock().getId();
                outbox.send(
                        DriveResponse.MessageCase.CLOCK,
                        () -> DriveResponse.newBuilder()
                                .setClock(clock.reply(id))
                                .build());
                stream.request(1);
            }
            case ARRIVED ->
                afterJoin(() -> dispatcher.arrived(this, request.getArrived().getHeldVersion()));
            case HALT -> halt(request.getHalt());
            case REDIRECT -> redirect(request.getRedirect());
            case MESSAGE_NOT_SET -> ignore("the request is empty, or of a kind that this server does not know");
        }
    }

    private void join(Join join) {
        if (joined) {
            ignore("a stream carries one trip, so a second Join is ignored");
            return;
        }
        joined = true;
        try {
            JoinRequest request = joins.parse(join, loop.nowS());
            afterJoin(() -> dispatcher.join(this, request));
        } catch (JoinParser.RefusedException e) {
            end(e.reason, e.detail);
        }
    }

    private void cancel(Cancel cancel) {
        if (cancel.hasCancelTimeS() && Double.isFinite(cancel.getCancelTimeS())) {
            afterJoin(() -> dispatcher.cancel(this, cancel.getCancelTimeS()));
        } else {
            ignore("Cancel needs a finite cancel_time_s");
        }
    }

    /** Nearly all reports agree with the plan, and never get to the loop. */
    private void report(PositionReport report) {
        if (!Double.isFinite(report.getMeasuredTimeS() + report.getXM() + report.getYM() + report.getSpeedMps())) {
            ignore("PositionReport has a number that is not finite");
            return;
        }
        Sighting sighting = new Sighting(
                report.getMeasuredTimeS(), new Point(report.getXM(), report.getYM()), report.getSpeedMps());
        Plan plan = expected;
        if (plan == null || sighting.agreesWith(plan)) {
            stream.request(1);
        } else {
            afterJoin(() -> dispatcher.sighted(this, sighting));
        }
    }

    private void halt(Halt halt) {
        if (!halt.getOffRoad() && !Double.isFinite(halt.getTimeS() + halt.getPositionM() + halt.getSpeedMps())) {
            ignore("Halt has a number that is not finite");
            return;
        }
        State braking = halt.getOffRoad() ? null : new State(halt.getTimeS(), halt.getPositionM(), halt.getSpeedMps());
        HaltReport report = new HaltReport(
                halt.getNumber(), halt.getHeldVersion(), halt.getOrderNumber(), halt.getBroken(), braking);
        afterJoin(() -> dispatcher.halt(this, report));
    }

    private void redirect(Redirect redirect) {
        try {
            String id = redirect.getDestinationEdgeId();
            Edge destination = id.isEmpty() ? null : joins.edge("destination", id);
            afterJoin(() -> dispatcher.redirect(this, redirect.getNumber(), destination));
        } catch (JoinParser.RefusedException e) {
            ignore("Redirect names an " + e.detail);
        }
    }

    private void afterJoin(Runnable task) {
        if (!joined) {
            ignore("only ClockRequest may come before Join");
            return;
        }
        loop.execute(() -> {
            try {
                task.run();
            } finally {
                stream.request(1);
            }
        });
    }

    private void ignore(String detail) {
        problem(detail);
        stream.request(1);
    }

    @Override
    public void onError(Throwable cause) {
        disconnect();
    }

    /** A vehicle that can no longer answer is out of reach. */
    @Override
    public void onCompleted() {
        abort("the vehicle closed its side of the stream");
        disconnect();
    }

    private void disconnect() {
        openStreams.remove(outbox);
        loop.execute(() -> dispatcher.disconnect(this));
    }

    @Override
    public void offer(Offer offer) {
        outbox.send(
                DriveResponse.MessageCase.PLAN,
                () -> DriveResponse.newBuilder().setPlan(Messages.plan(offer)).build());
    }

    @Override
    public void remind(Offer offer) {
        outbox.send(
                REMINDER,
                () -> DriveResponse.newBuilder()
                        .setPlan(Messages.plan(offer).toBuilder().setReminder(true))
                        .build());
    }

    @Override
    public void order(StopOrder order) {
        outbox.send(
                DriveResponse.MessageCase.STOP,
                () -> DriveResponse.newBuilder().setStop(Messages.order(order)).build());
    }

    @Override
    public void waiting(String detail) {
        outbox.send(
                DriveResponse.MessageCase.WAITING,
                () -> DriveResponse.newBuilder()
                        .setWaiting(Waiting.newBuilder().setDetail(detail))
                        .build());
    }

    @Override
    public void expect(@Nullable Plan plan) {
        expected = plan;
    }

    @Override
    public void problem(String detail) {
        outbox.send(
                DriveResponse.MessageCase.PROBLEM,
                () -> DriveResponse.newBuilder()
                        .setProblem(Problem.newBuilder().setDetail(detail))
                        .build());
    }

    @Override
    public void end(EndReason reason, String detail) {
        TripEnded.Builder ended = TripEnded.newBuilder()
                .setReason(dev.interlace.v1.EndReason.valueOf("END_REASON_" + reason.name()))
                .setDetail(detail);
        outbox.close(DriveResponse.newBuilder().setEnded(ended).build(), Status.OK);
        openStreams.remove(outbox);
    }

    @Override
    public void abort(String detail) {
        outbox.close(null, Status.ABORTED.withDescription(detail));
        openStreams.remove(outbox);
    }
}
