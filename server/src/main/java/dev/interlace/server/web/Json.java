package dev.interlace.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.CharStreams;
import com.google.gson.stream.JsonWriter;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Track;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** The forms that the live map's answers share. The page's types.js describes each answer. */
final class Json {
    /** In this long, three decimals of acceleration and jerk misplace a vehicle by under a centimetre. */
    private static final double BRIEF_ARC_S = 4;

    /** Writes the members of an object. */
    interface Members {
        void writeTo(JsonWriter out) throws IOException;
    }

    private Json() {}

    static ResponseBody object(Members members) {
        StringBuilder text = new StringBuilder();
        try (JsonWriter out = new JsonWriter(CharStreams.asWriter(text))) {
            out.beginObject();
            members.writeTo(out);
            out.endObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ResponseBody("application/json", text.toString().getBytes(UTF_8));
    }

    /** To three decimals, or null for what is unknown or for ever. */
    static void number(JsonWriter out, double value) throws IOException {
        if (!(Math.abs(value) < Trajectory.FOR_EVER_S / 2)) {
            out.nullValue();
            return;
        }
        long thousandths = Math.round(1000 * value);
        if (thousandths % 1000 == 0) {
            out.value(thousandths / 1000);
        } else {
            out.value(thousandths / 1000.0);
        }
    }

    static void tracks(JsonWriter out, List<Track> tracks) throws IOException {
        out.beginArray();
        for (Track track : tracks) {
            out.value(track.index());
        }
        out.endArray();
    }

    /** Five numbers for each, in one list. Instants and positions are counted from the given ones. */
    static void arcs(JsonWriter out, List<Arc> arcs, double zeroS, double zeroM) throws IOException {
        out.beginArray();
        for (int i = 0; i < arcs.size(); i++) {
            Arc arc = arcs.get(i);
            boolean isBrief = i + 1 < arcs.size() && arcs.get(i + 1).timeS() - arc.timeS() < BRIEF_ARC_S;
            number(out, arc.timeS() - zeroS);
            number(out, arc.positionM() - zeroM);
            number(out, arc.speedMps());
            // These two may be multiplied by the square and the cube of many seconds.
            if (arc.jerkMps3() == 0 || isBrief) {
                number(out, arc.accelerationMps2());
                number(out, arc.jerkMps3());
            } else {
                out.value((float) arc.accelerationMps2()).value((float) arc.jerkMps3());
            }
        }
        out.endArray();
    }

    /** The arcs that are driven between two instants, the first of them cut to begin no sooner. */
    static List<Arc> window(Trajectory trajectory, double fromS, double toS) {
        Arc[] arcs = new Arc[trajectory.indexAt(toS) - trajectory.indexAt(fromS) + 1];
        for (int i = 0, first = trajectory.indexAt(fromS); i < arcs.length; i++) {
            arcs[i] = trajectory.arc(first + i);
        }
        arcs[0] = arcs[0].restartedAt(Math.max(fromS, arcs[0].timeS()));
        return List.of(arcs);
    }
}
