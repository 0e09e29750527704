package dev.interlace.server.web;

import com.google.common.base.Ascii;
import com.google.gson.stream.JsonWriter;
import dev.interlace.server.dispatch.Operations.Condition;
import dev.interlace.server.dispatch.Operations.TripView;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everything that moves: each vehicle's next few seconds, from which the page works out every picture between. */
final class TrafficJson {
    /** In real seconds. A page that gets no newer answer has this much to go on with. */
    private static final double AHEAD_S = 4;

    private static final double BEHIND_S = 0.25;
    private static final double NOTABLE_LOSS_S = 1;
    private static final double UNSEEN_M = 0.03;

    private final Supplier<Map<String, TripView>> views;
    private final double nowS;
    private final double fromS;
    private final double toS;
    private final DoubleSummaryStatistics delaysS = new DoubleSummaryStatistics();
    private final Map<Edge, DoubleSummaryStatistics> lossesS = new HashMap<>();
    private int waiting;

    private TrafficJson(Supplier<Map<String, TripView>> views, double nowS, double clockRate) {
        this.views = views;
        this.nowS = nowS;
        this.fromS = nowS - BEHIND_S * clockRate;
        this.toS = nowS + AHEAD_S * clockRate;
    }

    /** The views are asked for only if somebody is held, so that flowing traffic costs the loop nothing. */
    static ResponseBody of(TripMirror mirror, Supplier<Map<String, TripView>> views, double nowS, double clockRate) {
        return Json.object(out -> new TrafficJson(views, nowS, clockRate).write(out, mirror));
    }

    private void write(JsonWriter out, TripMirror mirror) throws IOException {
        out.name("timeS").value(nowS).name("untilS").value(toS);
        out.name("vehicles").beginArray();
        for (ShownTrip trip : mirror.trips()) {
            ShownPlan shownPlan = trip.shownPlan().orElse(null);
            count(trip, shownPlan);
            if (shownPlan != null
                    && shownPlan.trajectory().startS() < toS
                    && shownPlan.trajectory().endS() > fromS) {
                vehicle(out, trip, shownPlan);
            }
        }
        out.endArray().name("closedEdges").beginArray();
        for (Edge edge : mirror.closedEdges()) {
            out.value(edge.index());
        }
        out.endArray().name("closedLanes").beginArray();
        for (EdgeLane lane : mirror.closedLanes()) {
            out.beginArray()
                    .value(lane.edge().index())
                    .value(lane.edge().roadLanes().indexOf(lane.lane()))
                    .value(lane.id())
                    .endArray();
        }
        losses(out.endArray().name("losses"));
        out.name("onRoad").value(delaysS.getCount()).name("waiting").value(waiting);
        out.name("arrived").value(mirror.arrivals()).name("rerouted").value(mirror.reroutes());
        Json.number(out.name("meanDelayS"), delaysS.getCount() == 0 ? Double.NaN : delaysS.getAverage());
    }

    private void count(ShownTrip trip, @Nullable ShownPlan shownPlan) {
        if (shownPlan == null || shownPlan.trajectory().startS() > nowS) {
            waiting += trip.itinerary().earliestDepartureS() <= nowS ? 1 : 0;
        } else if (shownPlan.isOnRoad(nowS)) {
            delaysS.accept(shownPlan.delayS(nowS));
            Edge edge = shownPlan
                    .route()
                    .track(shownPlan.route().indexAt(shownPlan.positionM(nowS)))
                    .edge();
            lossesS.computeIfAbsent(edge, key -> new DoubleSummaryStatistics()).accept(shownPlan.lostOnEdgeS(nowS));
        }
    }

    /** A list and not an object, as names would double the size. */
    private void vehicle(JsonWriter out, ShownTrip trip, ShownPlan shownPlan) throws IOException {
        Trajectory trajectory = shownPlan.trajectory();
        Route route = shownPlan.route();
        double lengthM = trajectory.vehicle().lengthM();
        double fromM = shownPlan.positionM(fromS);
        double toM = shownPlan.positionM(toS);
        int first = route.indexAt(fromM - lengthM);
        int last = Math.max(first, route.indexAt(toM));
        out.beginArray().value(trip.vehicleId()).value(trouble(trip, shownPlan));
        Json.number(out, Math.rint(10 * shownPlan.delayS(nowS)) / 10);
        Json.number(out, lengthM);
        Json.number(out, trajectory.vehicle().widthM());
        Json.number(out, Math.min(toS, trajectory.endS()) - nowS);
        Json.tracks(out, route.tracks().subList(first, last + 1));
        List<Arc> arcs = Json.window(trajectory, fromS, toS);
        Json.arcs(out, route.isSteered() ? thinned(arcs) : arcs, nowS, route.startM(first));
        if (route.isSteered()) {
            new PathJson(route, fromM, toM, lengthM).write(out, route.startM(first));
        }
        out.endArray();
    }

    /** A limit on jerk makes many brief arcs. Those are left out for which the one before will do. */
    private List<Arc> thinned(List<Arc> arcs) {
        List<Arc> kept = new ArrayList<>(arcs.subList(0, 1));
        for (int i = 1; i < arcs.size(); i++) {
            double endS = i + 1 < arcs.size() ? arcs.get(i + 1).timeS() : toS;
            if (!looksLike(kept.get(kept.size() - 1), arcs.get(i), endS)) {
                kept.add(arcs.get(i));
            }
        }
        return kept;
    }

    /** Two cubics that are close at four even steps are close between them. */
    private static boolean looksLike(Arc earlier, Arc arc, double endS) {
        for (int step = 0; step <= 3; step++) {
            double timeS = arc.timeS() + step * (endS - arc.timeS()) / 3;
            if (Math.abs(earlier.positionAt(timeS) - arc.positionAt(timeS)) > UNSEEN_M) {
                return false;
            }
        }
        return true;
    }

    /** Empty if there is none. Only a lock is taken from the cached views, which may be a second old. */
    private String trouble(ShownTrip trip, ShownPlan shownPlan) {
        if (trip.saved.flags().contains(SavedTrip.Flag.BROKEN)) {
            return word(Condition.BROKEN);
        }
        if (trip.saved.silentFromM().isPresent()) {
            return word(Condition.SILENT);
        }
        if (!shownPlan.isHolding()) {
            return "";
        }
        TripView view = views.get().get(trip.vehicleId());
        return word(view != null && view.state() == Condition.LOCKED ? Condition.LOCKED : Condition.HELD);
    }

    static String word(Condition state) {
        return Ascii.toLowerCase(state.name());
    }

    private void losses(JsonWriter out) throws IOException {
        out.beginArray();
        for (Map.Entry<Edge, DoubleSummaryStatistics> loss : lossesS.entrySet()) {
            if (loss.getValue().getAverage() >= NOTABLE_LOSS_S) {
                out.beginArray().value(loss.getKey().index());
                Json.number(out, loss.getValue().getAverage());
                out.endArray();
            }
        }
        out.endArray();
    }
}
