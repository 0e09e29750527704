package dev.interlace.server.network;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts an edge into tracks. An edge with several lanes has zones in which diagonal tracks lead from lane to lane:
 *
 * <pre>
 *   o--------o------------------o--------o
 *       X                           X
 *   o--------o------------------o--------o
 * </pre>
 */
final class EdgeTracks {
    /** What SUMO allows in turns. */
    private static final double SIDEWAYS_ACCELERATION_MPS2 = 5.5;

    /** A zone takes this long at the speed limit, which is enough to cross a 4 m lane without slowing. */
    private static final double ZONE_DURATION_S = 1.8;

    private static final double MIN_ZONE_M = 15;
    private static final int POINTS_PER_CHANGE = 8;

    /** The part of an edge between two fractions of its length, and how many lanes one may cross there. */
    private record Section(double from, double to, int maxShift) {}

    private final Edge edge;
    private final List<Track> allTracks;
    private final List<List<Track>> startingOnLane = new ArrayList<>();
    private List<List<Track>> endingOnLane = new ArrayList<>();
    private int sectionsDone;

    /** Adds the edge's tracks to the network's. */
    EdgeTracks(Edge edge, List<Track> allTracks) {
        this.edge = edge;
        this.allTracks = allTracks;
        edge.lanes().forEach(lane -> startingOnLane.add(new ArrayList<>()));
        sections().forEach(this::add);
        Lists.reverse(edge.tracks()).forEach(Track::measureToEdgeEnd);
    }

    List<Track> startingOn(int lane) {
        return startingOnLane.get(lane);
    }

    List<Track> endingOn(int lane) {
        return endingOnLane.get(lane);
    }

    private List<Section> sections() {
        List<Lane> usable = edge.roadLanes();
        if (usable.size() < 2) {
            return List.of(new Section(0, 1, 0));
        }
        double lengthM =
                usable.stream().mapToDouble(l -> l.shape().lengthM()).min().orElseThrow();
        double limitMps = usable.stream().mapToDouble(Lane::speedLimitMps).max().orElseThrow();
        double zoneFraction = Math.max(MIN_ZONE_M, ZONE_DURATION_S * limitMps) / lengthM;
        int shifts = usable.size() - 1;
        int zones = (int) Math.max(1, Math.min(1 / zoneFraction, Math.max(2, shifts)));
        int maxShift = (shifts + zones - 1) / zones;
        // With little to spare, stretch the zones rather than leave slivers of lane between them.
        boolean stretched = zones * zoneFraction > 0.7 || zones == 1;
        double length = stretched ? 1.0 / zones : zoneFraction;
        List<Section> sections = new ArrayList<>();
        double reached = 0;
        for (int zone = 0; zone < zones; zone++) {
            double from = stretched ? reached : zone * (1 - length) / (zones - 1);
            if (from > reached) {
                sections.add(new Section(reached, from, 0));
            }
            reached = zone == zones - 1 ? 1 : from + length;
            sections.add(new Section(from, reached, maxShift));
        }
        return sections;
    }

    private void add(Section section) {
        int lanes = edge.lanes().size();
        List<List<Track>> ending = new ArrayList<>();
        IntStream.range(0, lanes).forEach(lane -> ending.add(new ArrayList<>()));
        for (int from = 0; from < lanes; from++) {
            int lastTo = Math.min(lanes - 1, from + section.maxShift());
            for (int to = Math.max(0, from - section.maxShift()); to <= lastTo; to++) {
                Track.Rules rules = rules(section, from, to);
                if (!rules.permissions().isEmpty()) {
                    ending.get(to).add(addTrack(section, from, to, rules));
                }
            }
        }
        endingOnLane = ending;
        sectionsDone++;
    }

    private Track addTrack(Section section, int from, int to, Track.Rules rules) {
        Lane target = edge.lanes().get(to);
        Polyline shape = from == to
                ? target.shape().part(section.from(), section.to())
                : diagonal(section, edge.lanes().get(from).shape(), target.shape());
        Track.Label label =
                new Track.Label(0, target.id(), section.from() * target.shape().lengthM());
        Track.Kind kind = from == to ? Track.Kind.LANE : Track.Kind.LANE_CHANGE;
        Track track = new Track(allTracks.size(), kind, edge, shape, rules, List.of(label));
        track.placeOnEdge(sectionsDone, section.to() == 1, from, to);
        allTracks.add(track);
        edge.addTrack(track);
        if (track.startsEdge()) {
            startingOnLane.get(from).add(track);
        } else {
            endingOnLane.get(from).forEach(before -> before.leadTo(track));
        }
        return track;
    }

    /** The strictest rules of all the lanes touched, and a speed at which the swerve can be driven. */
    private Track.Rules rules(Section section, int from, int to) {
        Lane lane = edge.lanes().get(from);
        Permissions permissions = lane.permissions();
        double limitMps = lane.speedLimitMps();
        double widthM = lane.widthM();
        int step = Integer.signum(to - from);
        for (int i = from; i != to; i += step) {
            permissions = permissions.and(step > 0 ? lane.mayChangeUp() : lane.mayChangeDown());
            lane = edge.lanes().get(i + step);
            permissions = permissions.and(lane.permissions());
            limitMps = Math.min(limitMps, lane.speedLimitMps());
            widthM = Math.min(widthM, lane.widthM());
        }
        double laneLimitMps = limitMps;
        Point start = edge.lanes().get(from).shape().atFraction(section.from());
        double sidewaysM = start.distanceM(lane.shape().atFraction(section.from()));
        if (sidewaysM > Polyline.SAME_POINT_M) {
            // Two equal circular arcs, one each way.
            double forwardM = (section.to() - section.from()) * lane.shape().lengthM();
            double radiusM = (forwardM * forwardM + sidewaysM * sidewaysM) / (4 * sidewaysM);
            limitMps = Math.min(limitMps, Math.sqrt(SIDEWAYS_ACCELERATION_MPS2 * radiusM));
        }
        return new Track.Rules(permissions, limitMps, laneLimitMps, widthM);
    }

    private static Polyline diagonal(Section section, Polyline from, Polyline to) {
        double forwardM = (section.to() - section.from()) * from.lengthM();
        // Close points keep the diagonal on the road where the road bends.
        int steps = Math.max(POINTS_PER_CHANGE, (int) (forwardM / 4));
        List<Point> points = new ArrayList<>();
        for (int i = 0; i <= steps; i++) {
            double progress = (double) i / steps;
            double across = progress < 0.5 ? 2 * progress * progress : 1 - 2 * (1 - progress) * (1 - progress);
            double fraction = i == steps ? section.to() : section.from() + progress * (section.to() - section.from());
            points.add(from.atFraction(fraction).towards(to.atFraction(fraction), across));
        }
        return Polyline.through(points);
    }
}
