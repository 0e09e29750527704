package dev.interlace.server.app;

import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Join;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** A real server on a free loopback port, and ways to call it. */
public final class Rig implements AutoCloseable {
    public final TcpServer server;
    public final ManagedChannel plain;
    private final List<ManagedChannel> channels = new ArrayList<>();

    public Rig(Path data, String... flags) throws InterruptedException {
        server = TcpServer.start(options(data, flags));
        plain = channel(InsecureChannelCredentials.create());
    }

    public static ServeOptions options(Path data, String... flags) {
        return ServeOptions.of(Stream.concat(Stream.of("--port=0", "--data-dir=" + data), Stream.of(flags))
                .toArray(String[]::new));
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The test's own timeout ends it. */
    public static void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            Thread.sleep(20);
        }
    }

    public ManagedChannel channel(ChannelCredentials credentials) {
        ManagedChannel channel =
                Grpc.newChannelBuilder(server.target(), credentials).build();
        channels.add(channel);
        return channel;
    }

    public BlockingClientCall<DriveRequest, DriveResponse> drive(Join.Builder join) throws Exception {
        return drive(plain, join);
    }

    public static BlockingClientCall<DriveRequest, DriveResponse> drive(ManagedChannel channel, Join.Builder join)
            throws Exception {
        var call = RouterServiceGrpc.newBlockingV2Stub(channel).drive();
        call.write(Requests.request(join));
        return call;
    }

    public OperatorServiceGrpc.OperatorServiceBlockingStub operator() {
        return OperatorServiceGrpc.newBlockingStub(plain);
    }

    public HttpResponse<String> get(String page) throws Exception {
        URI uri = URI.create(server.httpUrl().orElseThrow() + page);
        return HttpClient.newHttpClient()
                .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        channels.forEach(ManagedChannel::shutdownNow);
        server.close();
    }
}
