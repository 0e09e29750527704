package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DescribeNetworkRequest;
import dev.interlace.v1.DescribeNetworkResponse;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Iterator;
import java.util.function.Consumer;

/** Implements {@code interlace.v1.RouterService}. */
public final class RouterService extends RouterServiceGrpc.RouterServiceImplBase {
    /** Far below the 4 MB that clients accept by default. */
    private static final int PAGE_BYTES = 128 * 1024;

    private final Network network;
    private final Dispatcher dispatcher;
    private final ServerClock clock;
    private final ActivityListener activity;
    private final JoinParser joins;

    public RouterService(
            Network network, Dispatcher dispatcher, ServerClock clock, ActivityListener activity, double maxAdvanceS) {
        this.network = network;
        this.dispatcher = dispatcher;
        this.clock = clock;
        this.activity = activity;
        this.joins = new JoinParser(network, maxAdvanceS);
    }

    @Override
    public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
        return drive((ServerCallStreamObserver<DriveResponse>) responses, Caller.CURRENT.get());
    }

    DriveStream drive(ServerCallStreamObserver<DriveResponse> responses, Caller caller) {
        return new DriveStream(responses, clock, dispatcher, joins, activity, caller);
    }

    @Override
    public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> response) {
        Consumer<ClockReply> caller = answering(response);
        clock.lease().execute(() -> caller.accept(clock.reply(0)));
    }

    static Consumer<ClockReply> answering(StreamObserver<GetClockResponse> response) {
        Consumer<GetClockResponse> caller = once(response);
        return reply ->
                caller.accept(GetClockResponse.newBuilder().setClock(reply).build());
    }

    /** Call it before the service method returns. */
    static <T> Consumer<T> once(StreamObserver<T> response) {
        // Without a handler, answering a caller that has gone would throw.
        ((ServerCallStreamObserver<T>) response).setOnCancelHandler(() -> {});
        return answer -> {
            response.onNext(answer);
            response.onCompleted();
        };
    }

    @Override
    public void getQuote(GetQuoteRequest request, StreamObserver<GetQuoteResponse> response) {
        quote(request, Caller.CURRENT.get(), once(response));
    }

    void quote(GetQuoteRequest question, Caller caller, Consumer<GetQuoteResponse> response) {
        Consumer<Quote> answer = quote -> response.accept(Messages.quote(quote));
        try {
            JoinRequest request =
                    joins.parseForQuote(question.getTrip(), clock.loop().nowS());
            JoinParser.requirePermission(caller.objectionToDriving(request.vehicleId())
                    .or(() -> caller.objectionToPriority(request.itinerary().priority())));
            clock.loop().execute(() -> dispatcher.quote(request, answer));
        } catch (JoinParser.RefusedException e) {
            answer.accept(new Quote.Refused(e.reason, e.detail));
        }
    }

    @Override
    public void describeNetwork(DescribeNetworkRequest request, StreamObserver<DescribeNetworkResponse> responses) {
        describe(network, responses);
    }

    static void describe(Network network, StreamObserver<DescribeNetworkResponse> responses) {
        var stream = (ServerCallStreamObserver<DescribeNetworkResponse>) responses;
        Iterator<Edge> edges = network.edges().iterator();
        DescribeNetworkResponse.Builder page = DescribeNetworkResponse.newBuilder();
        network.projection().map(Messages::projection).ifPresent(page::setProjection);
        stream.setOnCancelHandler(() -> {});
        // Pages are made as the client takes them, so one that does not read costs no memory.
        stream.setOnReadyHandler(() -> {
            while (edges.hasNext() && stream.isReady()) {
                stream.onNext(fill(page, edges));
                page.clear();
                if (!edges.hasNext()) {
                    stream.onCompleted();
                }
            }
        });
    }

    private static DescribeNetworkResponse fill(DescribeNetworkResponse.Builder page, Iterator<Edge> edges) {
        for (int bytes = 0; bytes < PAGE_BYTES && edges.hasNext(); ) {
            var edge = Messages.edge(edges.next());
            page.addEdges(edge);
            bytes += edge.getSerializedSize();
        }
        return page.build();
    }
}
