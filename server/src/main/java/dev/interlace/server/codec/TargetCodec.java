package dev.interlace.server.codec;

import dev.interlace.server.motion.Stop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Target;
import dev.interlace.server.stored.Place;

/** Writes a trip's exact places as stored messages, and reads them back exactly. */
final class TargetCodec {
    private TargetCodec() {}

    static Place write(Target target) {
        Place.Builder place = Place.newBuilder().setEdgeId(target.edge().id());
        if (target.position() != null) {
            place.setLane(target.position().lane()).setOffsetM(target.position().offsetM());
        }
        if (target.stop() != null) {
            place.setStopDurationS(target.stop().durationS())
                    .setStopUntilTimeS(target.stop().untilS());
        }
        return place.build();
    }

    static Target read(Place place, Network network) {
        Edge edge = network.edge(place.getEdgeId()).orElseThrow();
        return new Target(
                edge,
                place.hasOffsetM() ? new LanePosition(edge, place.getLane(), place.getOffsetM()) : null,
                place.hasStopDurationS() ? new Stop(place.getStopDurationS(), place.getStopUntilTimeS()) : null);
    }
}
