package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.EndReason;
import dev.interlace.server.dispatch.EventLoop;
import dev.interlace.server.dispatch.JoinRequest;
import dev.interlace.server.dispatch.Link;
import dev.interlace.server.dispatch.Offer;
import dev.interlace.v1.Cancel;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Problem;
import dev.interlace.v1.TripEnded;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;

/**
 * One vehicle's stream. It reads the next message only when the last has been dealt with, so a client that floods the
 * server has one task at most on the event loop, and slows only itself.
 */
final class DriveStream implements StreamObserver<DriveRequest>, Link {
    private final ServerCallStreamObserver<DriveResponse> stream;
    private final Outbox<DriveResponse> outbox;
    private final ServerClock clock;
    private final EventLoop loop;
    private final Dispatcher dispatcher;
    private final JoinParser joins;
    private final OpenStreams openStreams;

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
            case HALT, REDIRECT, MESSAGE_NOT_SET ->
                ignore("the request is empty, or of a kind that this server does not know");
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

    private void report(PositionReport report) {
        double sum = report.getMeasuredTimeS() + report.getXM() + report.getYM() + report.getSpeedMps();
        if (Double.isFinite(sum)) {
            stream.request(1);
        } else {
            ignore("PositionReport has a number that is not finite");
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
