package dev.interlace.server.network;

import java.util.OptionalDouble;

/**
 * A place for a front bumper, on one lane of an edge or on any.
 *
 * @param lane an index into {@link Edge#lanes()}, or {@link #ANY_LANE}
 * @param offsetM from the lane's start, or from its end if negative. Beyond either end it means that end.
 */
public record LanePosition(Edge edge, int lane, double offsetM) {
    public static final int ANY_LANE = -1;

    /** The offset of a lane's end, however long the lane is. */
    public static final double END_M = Double.MAX_VALUE;

    private static final double ROUNDING_M = 1e-6;

    /** How far along the track it is, if it is on it. It is never on a lane change. */
    public OptionalDouble on(Track track) {
        if (track.kind() != Track.Kind.LANE || track.edge() != edge || (lane != ANY_LANE && track.toLane() != lane)) {
            return OptionalDouble.empty();
        }
        double laneM = edge.lanes().get(track.toLane()).shape().lengthM();
        double fromStartM = offsetM < 0 ? Math.max(0, laneM + offsetM) : Math.min(offsetM, laneM);
        double alongM = fromStartM - track.labels().get(0).laneOffsetM();
        return alongM >= -ROUNDING_M && alongM <= track.lengthM() + ROUNDING_M
                ? OptionalDouble.of(Math.max(0, Math.min(alongM, track.lengthM())))
                : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        String road = lane == ANY_LANE ? "edge " + edge.id() : "lane " + new EdgeLane(edge, lane).id();
        if (offsetM == END_M) {
            return "the end of " + road;
        }
        return offsetM < 0 ? -offsetM + " m before the end of " + road : offsetM + " m along " + road;
    }
}
