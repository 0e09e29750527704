package dev.interlace.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import dev.interlace.server.network.Network;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** The live map's routes. Those under {@code /live/} are private to the page, and change with it. */
public final class LiveMap {
    private static final String PREFIX = "/live/";

    private final Supplier<Optional<LiveMapSource>> scenes;
    private final Supplier<String> whyNone;
    private final Supplier<ResponseBody> roads;
    private final Supplier<String> roadsTag;

    private LiveMap(Network network, Supplier<Optional<LiveMapSource>> scenes, Supplier<String> whyNone) {
        this.scenes = scenes;
        this.whyNone = whyNone;
        this.roads = Suppliers.memoize(() -> NetworkJson.of(network));
        this.roadsTag = Suppliers.memoize(() ->
                Hashing.farmHashFingerprint64().hashBytes(roads.get().bytes()).toString());
    }

    /**
     * Serves the page at the root.
     *
     * @param scenes that of the present planner, if this server plans
     * @param whyNone for people, when it does not
     */
    public static void addTo(
            HttpPort http, Network network, Supplier<Optional<LiveMapSource>> scenes, Supplier<String> whyNone) {
        LiveMap map = new LiveMap(network, scenes, whyNone);
        http.get("/", exchange -> PageFiles.send(exchange, "index.html"));
        http.getUnder(
                PREFIX,
                exchange -> PageFiles.send(
                        exchange, exchange.getRequestURI().getPath().substring(PREFIX.length())));
        http.get(PREFIX + "network", exchange -> map.roads.get().send(exchange, map::tag));
        http.get(PREFIX + "traffic", exchange -> map.answer(exchange, scene -> Optional.of(scene.traffic())));
        http.get(PREFIX + "vehicle", exchange -> map.answer(exchange, scene -> scene.vehicle(id(exchange))));
        http.get(
                PREFIX + "intersection",
                exchange -> map.answer(
                        exchange, scene -> network.intersection(id(exchange)).map(scene::intersection)));
    }

    /** By this a page that has outlived its server notices another map. */
    private void tag(Headers headers) {
        headers.set("Interlace-Network", roadsTag.get());
    }

    private void answer(HttpExchange exchange, Function<LiveMapSource, Optional<ResponseBody>> question)
            throws IOException {
        tag(exchange.getResponseHeaders());
        Optional<LiveMapSource> scene = scenes.get();
        if (scene.isEmpty()) {
            HttpPort.sendText(exchange, 503, whyNone.get());
            return;
        }
        Optional<ResponseBody> body = question.apply(scene.get());
        if (body.isEmpty()) {
            HttpPort.sendText(exchange, 404, "nothing has that id");
            return;
        }
        body.get().send(exchange, headers -> tellTime(headers, scene.get()));
    }

    /** Not in the body, which is shared and so may be older. */
    private static void tellTime(Headers headers, LiveMapSource scene) {
        headers.set("Interlace-Time", Double.toString(scene.clock().loop().nowS()));
        headers.set("Interlace-Rate", Double.toString(scene.clock().rate()));
    }

    /** The JDK has already refused a query with a broken escape. */
    private static String id(HttpExchange exchange) {
        String query = exchange.getRequestURI().getRawQuery();
        return query != null && query.startsWith("id=") ? URLDecoder.decode(query.substring(3), UTF_8) : "";
    }
}
