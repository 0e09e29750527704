package dev.interlace.server.app;

import dev.interlace.server.network.Network;
import dev.interlace.server.rpc.AccessControl;
import dev.interlace.server.rpc.ServerControl;
import dev.interlace.server.web.HttpPort;
import dev.interlace.server.web.LiveMap;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Optional;

/** Says what is where on the HTTP port. */
final class HttpRoutes {
    private HttpRoutes() {}

    static void addTo(HttpPort http, Leadership leadership, Metrics metrics, AccessControl access, Network network) {
        LiveMap.addTo(
                http,
                network,
                () -> leadership.planner().flatMap(PlannerServices::scene),
                () -> leadership.unreadiness().orElse("the server is starting"));
        http.get("/health", exchange -> {
            Optional<String> why = leadership.unreadiness();
            HttpPort.sendText(exchange, why.isEmpty() ? 200 : 503, why.orElseGet(() -> ready(leadership)));
        });
        http.get("/health/streams", exchange -> {
            Optional<String> why = leadership.refusalOfStreams();
            HttpPort.sendText(exchange, why.isEmpty() ? 200 : 503, why.orElse("ready"));
        });
        http.get("/metrics", exchange -> {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            metrics.write(text, leadership, access.openStreams());
            HttpPort.send(exchange, 200, Metrics.CONTENT_TYPE, text.toByteArray());
        });
    }

    /** A group that lacks a member must still be sent its vehicles, so the status stays 200. */
    private static String ready(Leadership leadership) {
        ServerControl control =
                leadership.planner().map(PlannerServices::control).orElse(ServerControl.NONE);
        List<String> missing = control.missingMemberIds();
        return "ready" + (control.isDraining() ? "; draining" : "")
                + (missing.isEmpty() ? "" : "; missing members: " + String.join(", ", missing));
    }
}
