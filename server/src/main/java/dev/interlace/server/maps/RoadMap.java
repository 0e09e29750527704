package dev.interlace.server.maps;

import com.google.common.collect.ImmutableMultiset;
import dev.interlace.server.network.Network;
import java.util.List;
import java.util.Map;

/**
 * A network, and what else its source had to say.
 *
 * @param streetNames by edge id, for the edges that have one
 * @param skipped how much of each kind the source holds that plays no part
 * @param warnings those of netconvert, if the map was converted
 */
public record RoadMap(
        Network network, Map<String, String> streetNames, ImmutableMultiset<Skipped> skipped, List<String> warnings) {

    /** What a map file may hold that plays no part. */
    public enum Skipped {
        WAYS_THAT_ARE_NO_ROADS("OpenStreetMap ways that are not roads for motor vehicles"),
        EDGES_FOR_OTHERS("edges with no lane for road vehicles"),
        LANES_FOR_OTHERS("footways, rails and closed lanes beside a road"),
        PEDESTRIAN_AREAS("pedestrian crossings and walking areas"),
        OTHER_EDGES("district connectors and other special edges"),
        SIGNALS("signal programs"),
        HEIGHTS("lanes' heights: a bridge is planned like a crossing");

        private final String inWords;

        Skipped(String inWords) {
            this.inWords = inWords;
        }

        public String inWords() {
            return inWords;
        }
    }

    /** One that was made here, and so has nothing to skip. */
    public static RoadMap of(Network network) {
        return new RoadMap(network, Map.of(), ImmutableMultiset.of(), List.of());
    }
}
