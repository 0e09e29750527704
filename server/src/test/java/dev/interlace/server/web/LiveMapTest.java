package dev.interlace.server.web;

import static dev.interlace.server.rpc.Requests.edge;
import static dev.interlace.server.rpc.Requests.join;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.interlace.server.app.Rig;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The live map's routes, without a browser. */
@Timeout(120)
class LiveMapTest {
    private static Rig rig;

    @BeforeAll
    static void start(@TempDir Path data) throws InterruptedException {
        rig = new Rig(data, "--grid=12x12", "--http-port=0");
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    private static Socket send(String requests) throws IOException {
        URI url = URI.create(rig.server.httpUrl().orElseThrow());
        Socket socket = new Socket();
        socket.setReceiveBufferSize(1024);
        socket.connect(new InetSocketAddress(url.getHost(), url.getPort()));
        socket.getOutputStream().write(requests.getBytes(UTF_8));
        return socket;
    }

    private static String request(String method, String path, String host) {
        return method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n";
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /, localhost:8080, 200",
        "GET, /, LOCALHOST, 200",
        "GET, /live/traffic, 127.0.0.1:1, 200",
        "HEAD, /live/main.js, [::1]:8080, 200",
        "GET, /, rebound.example, 403",
        "GET, /live/traffic, localhost.rebound.example:8080, 403",
        "GET, /metrics, 127.0.0.1.rebound.example, 403",
        "GET, /, [::1, 403",
        "POST, /live/traffic, localhost, 405",
        "GET, /live/, localhost, 404",
        "GET, /live/missing.js, localhost, 404",
        "GET, /live/../HttpPort.class, localhost, 404",
        "GET, /live/%2e%2e%2fHttpPort.class, localhost, 404",
        "GET, /live/vehicle, localhost, 404",
        "GET, /live/vehicle?id=%zz, localhost, 400",
        "GET, /live/intersection?id=nowhere, localhost, 404"
    })
    void answers(String method, String path, String host, int status) throws IOException {
        try (Socket socket = send(request(method, path, host))) {
            assertThat(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine())
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void thePageMayLoadOnlyItsOwnFiles() throws Exception {
        assertThat(rig.get("").headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'")
                .doesNotContain("unsafe", "*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"007", "1e3", "a+b &id=c/%41#", "\"</script>\\", " größe 車 "})
    void idsStayText(String id) throws Exception {
        new Driver(rig, join(id));

        String answer =
                rig.get("live/vehicle?id=" + URLEncoder.encode(id, UTF_8)).body();

        var shown = JsonParser.parseString(answer).getAsJsonObject().getAsJsonPrimitive("id");
        assertThat(shown.isString()).isTrue();
        assertThat(shown.getAsString()).isEqualTo(id);
    }

    @Test
    void stalledBrowsersHoldUpNeitherPlanningNorOtherBrowsers() throws Exception {
        List<Socket> stalled = new ArrayList<>();
        try {
            // Each asks for far more than the sockets' buffers hold, and reads none of it.
            String greedy = request("GET", "/live/traffic", "localhost") + request("GET", "/live/network", "localhost");
            for (int i = 0; i < 8; i++) {
                stalled.add(send(greedy.repeat(100)));
            }
            Rig.await(() -> writers() >= stalled.size());

            Driver driver = new Driver(rig, join("meanwhile").setOrigin(edge("x1y0-x1y1")));

            assertThat(driver.plan().getArcsList()).isNotEmpty();
            Rig.await(() -> rig.get("live/traffic").body().contains("meanwhile"));
            Rig.await(() -> writers() >= stalled.size());
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private static long writers() {
        return Thread.getAllStackTraces().values().stream()
                .filter(stack -> Arrays.stream(stack)
                        .anyMatch(frame -> frame.getClassName().equals(HttpPort.class.getName())
                                && frame.getMethodName().equals("send")))
                .count();
    }
}
