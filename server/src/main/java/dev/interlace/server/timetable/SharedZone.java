package dev.interlace.server.timetable;

import dev.interlace.server.ground.Band;
import dev.interlace.server.ground.Conflict;
import dev.interlace.server.ground.Neighbour;
import dev.interlace.server.ground.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Ground on the routes of two vehicles that they can only pass in one order, because its conflicts adjoin: a crossing,
 * a road that both take, or one that is too narrow for them to meet on. Vehicles are named by their index in a list,
 * and positions are along their routes.
 */
public final class SharedZone {
    private static final double ADJOINING_M = 0.5;

    private record Stay(int vehicle, double offsetM) {}

    /** A conflict between two stays, of which mine is that of the vehicle with the lower index. */
    private record Part(Stay mine, Stay theirs, Conflict conflict) {
        double fromM() {
            return mine.offsetM + conflict.fromM();
        }

        double toM() {
            return mine.offsetM + conflict.toM();
        }

        double theirFromM() {
            return theirs.offsetM + conflict.otherFromM();
        }

        double theirToM() {
            return theirs.offsetM + conflict.otherToM();
        }

        /** For a part that starts no sooner on my route than this one. */
        boolean adjoins(Part later) {
            return later.fromM() <= toM() + ADJOINING_M
                    && later.theirFromM() <= theirToM() + ADJOINING_M
                    && theirFromM() <= later.theirToM() + ADJOINING_M;
        }
    }

    private final int one;
    private final int other;
    private final List<Band> whenOneFollows = new ArrayList<>();
    private final List<Band> whenOtherFollows = new ArrayList<>();

    private SharedZone(List<Part> parts) {
        one = parts.get(0).mine.vehicle;
        other = parts.get(0).theirs.vehicle;
        for (Part part : parts) {
            addBands(part.conflict.whenFollowing(), part.mine, part.theirs, whenOneFollows);
            addBands(part.conflict.whenLeading(), part.theirs, part.mine, whenOtherFollows);
        }
    }

    private static void addBands(List<Band> bands, Stay follower, Stay leader, List<Band> onRoutes) {
        for (Band band : bands) {
            onRoutes.add(new Band(
                    follower.offsetM + band.fromM(),
                    follower.offsetM + band.toM(),
                    leader.offsetM - follower.offsetM + band.leadM()));
        }
    }

    /** All that lie ahead of vehicles on these courses, which have got as far as these positions. */
    public static List<SharedZone> among(List<Course> courses, double[] positionsM) {
        IdentityHashMap<Sweep, List<Stay>> earlier = new IdentityHashMap<>();
        List<SharedZone> zones = new ArrayList<>();
        for (int vehicle = courses.size() - 1; vehicle >= 0; vehicle--) {
            Course course = courses.get(vehicle);
            Map<Integer, List<Part>> byOther = new LinkedHashMap<>();
            for (int track = course.firstSweptAt(positionsM[vehicle]);
                    track < course.route().size();
                    track++) {
                Stay mine = new Stay(vehicle, course.route().startM(track));
                for (Part part : partsOf(mine, course.sweep(track), earlier)) {
                    if (part.toM() >= positionsM[vehicle] && part.theirToM() >= positionsM[part.theirs.vehicle]) {
                        byOther.computeIfAbsent(part.theirs.vehicle, unused -> new ArrayList<>())
                                .add(part);
                    }
                }
                earlier.computeIfAbsent(course.sweep(track), unused -> new ArrayList<>())
                        .add(mine);
            }
            byOther.values().forEach(parts -> cluster(parts).forEach(cluster -> zones.add(new SharedZone(cluster))));
        }
        return zones;
    }

    private static List<Part> partsOf(Stay mine, Sweep sweep, IdentityHashMap<Sweep, List<Stay>> stays) {
        List<Part> parts = new ArrayList<>();
        for (Neighbour neighbour : sweep.neighbours()) {
            for (Stay theirs : stays.getOrDefault(neighbour.sweep(), List.of())) {
                if (theirs.vehicle != mine.vehicle) {
                    neighbour.conflicts().forEach(conflict -> parts.add(new Part(mine, theirs, conflict)));
                }
            }
        }
        return parts;
    }

    private static List<List<Part>> cluster(List<Part> parts) {
        parts.sort(Comparator.comparingDouble(Part::fromM));
        List<List<Part>> clusters = new ArrayList<>();
        for (Part part : parts) {
            List<Part> joined = new ArrayList<>(List.of(part));
            for (int i = clusters.size() - 1; i >= 0; i--) {
                if (clusters.get(i).stream().anyMatch(known -> known.adjoins(part))) {
                    joined.addAll(clusters.remove(i));
                }
            }
            clusters.add(joined);
        }
        return clusters;
    }

    public int one() {
        return one;
    }

    public int other() {
        return other;
    }

    public int opposite(int vehicle) {
        return vehicle == one ? other : one;
    }

    /**
     * The position up to which one of the two may block its route, if it is to pass second. Infinite once it may pass.
     */
    public double freeUntilM(int follower, double[] positionsM) {
        double leaderM = positionsM[opposite(follower)];
        double freeM = Double.POSITIVE_INFINITY;
        for (Band band : follower == one ? whenOneFollows : whenOtherFollows) {
            freeM = Math.min(freeM, band.freeUntilM(leaderM));
        }
        return freeM;
    }
}
