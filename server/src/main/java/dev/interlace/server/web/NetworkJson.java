package dev.interlace.server.web;

import com.google.gson.stream.JsonWriter;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Track;
import java.io.IOException;

/** The roads, which a page loads once. Other answers name edges and tracks by their places in its lists. */
final class NetworkJson {
    private NetworkJson() {}

    static ResponseBody of(Network network) {
        return Json.object(out -> {
            out.name("tracks").beginArray();
            for (Track track : network.tracks()) {
                shape(out, track.shape());
            }
            out.endArray().name("edges").beginArray();
            for (Edge edge : network.edges()) {
                edge(out, edge);
            }
            out.endArray().name("intersections").beginArray();
            for (Intersection intersection : network.intersections()) {
                out.beginObject().name("id").value(intersection.id());
                Json.tracks(
                        out.name("tracks"),
                        intersection.paths().stream()
                                .map(Intersection.Path::track)
                                .toList());
                out.endObject();
            }
            out.endArray();
        });
    }

    private static void edge(JsonWriter out, Edge edge) throws IOException {
        out.beginObject().name("id").value(edge.id()).name("lanes").beginArray();
        for (Lane lane : edge.roadLanes()) {
            Json.number(out.beginObject().name("widthM"), lane.widthM());
            shape(out.name("shape"), lane.shape());
            out.endObject();
        }
        out.endArray().endObject();
    }

    /** In centimetres, each point as a step from the one before, which keeps the numbers short. */
    private static void shape(JsonWriter out, Polyline shape) throws IOException {
        long lastX = 0;
        long lastY = 0;
        out.beginArray();
        for (Point point : shape.points()) {
            long x = Math.round(100 * point.x());
            long y = Math.round(100 * point.y());
            out.value(x - lastX).value(y - lastY);
            lastX = x;
            lastY = y;
        }
        out.endArray();
    }
}
