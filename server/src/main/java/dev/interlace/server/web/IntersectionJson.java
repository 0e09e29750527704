package dev.interlace.server.web;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.gson.stream.JsonWriter;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** One intersection: its paths, their conflict points, and who passes around the present. */
final class IntersectionJson {
    /** A little more than the page's diagram shows. */
    private static final double BEHIND_S = 6;

    private static final double AHEAD_S = 30;
    private static final double NEAR_M = 100;

    private final Map<Track, Integer> pathNumbers = new HashMap<>();
    private final SetMultimap<Track, Double> conflictsM = LinkedHashMultimap.create();
    private final double nowS;

    private IntersectionJson(Intersection intersection, double nowS) {
        this.nowS = nowS;
        intersection.paths().forEach(path -> pathNumbers.put(path.track(), pathNumbers.size()));
        for (Intersection.ConflictPoint point : intersection.conflictPoints()) {
            conflictsM.put(point.first().track(), point.firstM());
            conflictsM.put(point.second().track(), point.secondM());
        }
    }

    static ResponseBody of(Intersection intersection, Collection<ShownTrip> trips, double nowS) {
        IntersectionJson json = new IntersectionJson(intersection, nowS);
        return Json.object(out -> {
            out.name("id").value(intersection.id());
            paths(out.name("paths"), intersection);
            json.conflicts(out.name("conflicts"), intersection);
            out.name("passes").beginArray();
            for (ShownTrip trip : trips) {
                ShownPlan shownPlan = trip.shownPlan().orElse(null);
                if (shownPlan != null) {
                    json.passes(out, trip.vehicleId(), shownPlan);
                }
            }
            out.endArray();
        });
    }

    private static void paths(JsonWriter out, Intersection intersection) throws IOException {
        out.beginArray();
        for (Intersection.Path path : intersection.paths()) {
            out.beginObject().name("track").value(path.track().index());
            out.name("from").value(path.track().edge().index());
            out.name("to").value(path.to().index()).endObject();
        }
        out.endArray();
    }

    private void conflicts(JsonWriter out, Intersection intersection) throws IOException {
        out.beginArray();
        for (Intersection.ConflictPoint point : intersection.conflictPoints()) {
            out.beginArray().value(pathNumbers.get(point.first().track()));
            Json.number(out, point.firstM());
            out.value(pathNumbers.get(point.second().track()));
            Json.number(out, point.secondM());
            out.endArray();
        }
        out.endArray();
    }

    private void passes(JsonWriter out, String vehicleId, ShownPlan shownPlan) throws IOException {
        Trajectory trajectory = shownPlan.trajectory();
        if (trajectory.startS() > nowS + AHEAD_S || trajectory.endS() < nowS - BEHIND_S) {
            return;
        }
        Route route = shownPlan.route();
        int last = route.indexAt(shownPlan.positionM(nowS + AHEAD_S) + NEAR_M);
        for (int i = route.indexAt(shownPlan.positionM(nowS - BEHIND_S) - NEAR_M); i <= last; i++) {
            Integer path = pathNumbers.get(route.track(i));
            if (path != null) {
                out.beginObject().name("vehicleId").value(vehicleId);
                out.name("path").value(path);
                motion(out, trajectory, route.startM(i));
                if (route.isSteered()) {
                    nearestToConflicts(out.name("conflictsM"), route, i);
                }
                out.endObject();
            }
        }
    }

    /** A steered path is longer or shorter than its track, and passes beside the track's conflict points. */
    private void nearestToConflicts(JsonWriter out, Route route, int index) throws IOException {
        Track track = route.track(index);
        double startM = route.startM(index);
        out.beginArray();
        for (double alongM : conflictsM.get(track)) {
            Json.number(out.beginArray(), alongM);
            Json.number(out, route.nearestM(track.shape().at(alongM), startM, route.endM(index)) - startM);
            out.endArray();
        }
        out.endArray();
    }

    /** Positions are counted from where the path starts. */
    private void motion(JsonWriter out, Trajectory trajectory, double offsetM) throws IOException {
        Json.number(out.name("lengthM"), trajectory.vehicle().lengthM());
        Json.number(out.name("endS"), trajectory.endS());
        Json.arcs(out.name("arcs"), Json.window(trajectory, nowS - BEHIND_S, nowS + AHEAD_S), 0, offsetM);
    }
}
