package dev.interlace.sdk;

import com.google.common.collect.Lists;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.Plan;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.TripEnded;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Answers clock requests, writes down everything else, and sends what a test tells it to. */
final class ScriptedServer extends RouterServiceGrpc.RouterServiceImplBase {
    final List<Join> joins = new ArrayList<>();
    final List<PositionReport> reports = new ArrayList<>();
    final List<Long> arrivals = new ArrayList<>();
    final List<ServerCallStreamObserver<DriveResponse>> streams = new ArrayList<>();
    int pings;
    boolean down;
    boolean silent;
    boolean readsAll = true;
    long replyDelayNanos;

    private final Scheduler time;
    private final List<String> heard = new ArrayList<>();
    private String clockId = "first";
    private long zeroNanos;
    private int deadStreams;

    ScriptedServer(Scheduler time) {
        this.time = time;
    }

    /** What has come since the last call. */
    List<String> heard() {
        List<String> copy = List.copyOf(heard);
        heard.clear();
        return copy;
    }

    void send(Plan.Builder plan) {
        send(DriveResponse.newBuilder().setPlan(plan));
    }

    void send(DriveResponse.Builder response) {
        newest().onNext(response.build());
    }

    /** Ends a silent outage. No stream that it has touched will ever carry a message again. */
    void endSilence() {
        silent = false;
        deadStreams = streams.size();
    }

    void end(EndReason reason) {
        newest().onNext(DriveResponse.newBuilder()
                .setEnded(TripEnded.newBuilder().setReason(reason).setDetail("why"))
                .build());
        newest().onCompleted();
    }

    void breakStream() {
        newest().onError(Status.UNAVAILABLE.asException());
    }

    /** Starts a new clock at 0. */
    void restart() {
        clockId = "second";
        zeroNanos = time.nanoTime();
    }

    @Override
    public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> responses) {
        if (!silent) {
            responses.onNext(GetClockResponse.newBuilder().setClock(clock(0)).build());
            responses.onCompleted();
        }
    }

    @Override
    public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
        ServerCallStreamObserver<DriveResponse> stream = (ServerCallStreamObserver<DriveResponse>) responses;
        stream.setOnCancelHandler(() -> {});
        if (!readsAll) {
            stream.disableAutoRequest();
            stream.request(2);
        }
        streams.add(stream);
        if (down) {
            breakStream();
        }
        boolean alive = !down;
        int index = streams.size() - 1;
        return new StreamObserver<>() {
            @Override
            public void onNext(DriveRequest request) {
                if (alive && index >= deadStreams) {
                    receive(request, stream);
                }
            }

            @Override
            public void onError(Throwable cause) {}

            @Override
            public void onCompleted() {}
        };
    }

    private void receive(DriveRequest request, StreamObserver<DriveResponse> stream) {
        switch (request.getMessageCase()) {
            case CLOCK -> answer(request.getClock().getId(), stream);
            case JOIN -> {
                joins.add(request.getJoin());
                heard.add("join holding " + request.getJoin().getHeldVersion());
            }
            case ACCEPT -> heard.add("accept " + request.getAccept().getVersion());
            case REFUSE ->
                heard.add("refuse " + request.getRefuse().getVersion() + " holding "
                        + request.getRefuse().getHeldVersion() + " "
                        + request.getRefuse().getReason().name().replace("REFUSE_REASON_", ""));
            case POSITION -> {
                reports.add(request.getPosition());
                heard.add("position " + request.getPosition().getXM());
            }
            case CANCEL -> heard.add("cancel at " + request.getCancel().getCancelTimeS());
            case HALT -> heard.add(describe(request.getHalt()));
            case REDIRECT ->
                heard.add("redirect " + request.getRedirect().getNumber() + " to '"
                        + request.getRedirect().getDestination().getEdgeId() + "'");
            case ARRIVED -> arrivals.add(request.getArrived().getHeldVersion());
            default -> heard.add("unknown");
        }
    }

    private static String describe(Halt halt) {
        String state = String.format(
                Locale.ROOT, "%.2f s %.2f m %.2f m/s", halt.getTimeS(), halt.getPositionM(), halt.getSpeedMps());
        if (halt.getDecelerationMps2() != 0) {
            state += String.format(Locale.ROOT, " at %.2f", halt.getDecelerationMps2());
        }
        return "halt " + halt.getNumber() + " holding " + halt.getHeldVersion() + " order " + halt.getOrderNumber()
                + (halt.getBroken() ? " broken: " : ": ") + (halt.getOffRoad() ? "off road" : state);
    }

    private void answer(long id, StreamObserver<DriveResponse> stream) {
        pings++;
        if (!silent) {
            time.schedule(
                    () -> stream.onNext(
                            DriveResponse.newBuilder().setClock(clock(id)).build()),
                    replyDelayNanos);
        }
    }

    private ClockReply clock(long id) {
        return ClockReply.newBuilder()
                .setId(id)
                .setServerTimeS((time.nanoTime() - zeroNanos) / 1e9)
                .setRate(1)
                .setClockId(clockId)
                .build();
    }

    private StreamObserver<DriveResponse> newest() {
        // The client may have tried another stream beside a slow one, and given it up.
        return Lists.reverse(streams).stream()
                .filter(stream -> !stream.isCancelled())
                .findFirst()
                .orElseThrow();
    }
}
