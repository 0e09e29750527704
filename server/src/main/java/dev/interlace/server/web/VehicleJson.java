package dev.interlace.server.web;

import com.google.gson.stream.JsonWriter;
import dev.interlace.server.dispatch.Operations.TripView;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.Itinerary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One trip, whole: its route, its motion and its changes of route. */
final class VehicleJson {
    private VehicleJson() {}

    /** There is no view of a trip that is newer than the cache. */
    static ResponseBody of(ShownTrip trip, @Nullable TripView view, double nowS) {
        Itinerary itinerary = trip.itinerary();
        return Json.object(out -> {
            out.name("id").value(trip.vehicleId());
            out.name("state").value(view == null ? "joining" : TrafficJson.word(view.state()));
            out.name("detail").value(view == null ? "" : view.detail());
            out.name("connected").value(view == null || view.connected());
            if (view != null && view.limitM().isPresent()) {
                Json.number(out.name("limitM"), view.limitM().getAsDouble());
            }
            out.name("vehicleClass").value(itinerary.vehicle().vehicleClass().sumoName());
            Json.number(out.name("lengthM"), itinerary.vehicle().lengthM());
            out.name("origin").value(itinerary.waypoints().get(0).index());
            out.name("destination").value(itinerary.destination().index());
            Optional<ShownPlan> shownPlan = trip.shownPlan();
            if (shownPlan.isPresent()) {
                plan(out.name("plan"), trip.past, shownPlan.get(), nowS);
            }
            out.name("changeCount").value(trip.past.changeCount());
            out.name("changes").beginArray();
            for (PlanHistory.RouteChange change : trip.past.changes()) {
                change(out, change);
            }
            out.endArray();
        });
    }

    private static void plan(JsonWriter out, PlanHistory past, ShownPlan shownPlan, double nowS) throws IOException {
        List<Arc> arcs = new ArrayList<>(past.arcs());
        arcs.addAll(shownPlan.trajectory().arcs());
        out.beginObject();
        Json.arcs(out.name("arcs"), arcs, 0, 0);
        Json.number(out.name("arrivalS"), shownPlan.trajectory().endS());
        Json.number(out.name("delayS"), shownPlan.delayS(nowS));
        Json.number(out.name("freeFlowS"), shownPlan.freeFlowS());
        route(out, shownPlan.route(), shownPlan.trajectory().vehicle().lengthM());
        out.endObject();
    }

    private static void route(JsonWriter out, Route route, double bodyLengthM) throws IOException {
        Json.tracks(out.name("tracks"), route.tracks());
        out.name("limitsMps").beginArray();
        for (int i = 0; i < route.size(); i++) {
            Json.number(out, route.speedLimitMps(i));
        }
        out.endArray().name("endsM").beginArray();
        for (int i = 0; i < route.size(); i++) {
            Json.number(out, route.endM(i));
        }
        out.endArray();
        if (route.isSteered()) {
            new PathJson(route, 0, route.lengthM(), bodyLengthM).write(out.name("poses"), 0);
        }
    }

    private static void change(JsonWriter out, PlanHistory.RouteChange change) throws IOException {
        Json.number(out.beginObject().name("timeS"), change.timeS());
        Json.number(out.name("laterS"), change.laterS());
        Json.tracks(out.name("oldTracks"), change.from().tracks());
        out.name("otherEdges").value(change.leavesEdges());
        List<Edge> taken = new ArrayList<>(change.to().edges());
        taken.removeAll(change.from().edges());
        if (!taken.isEmpty()) {
            out.name("via").value(taken.get(0).index());
        }
        out.endObject();
    }
}
