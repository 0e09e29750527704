package dev.interlace.server.codec;

import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import com.google.common.primitives.Doubles;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import dev.interlace.server.stored.Motion;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes the routes and motions of trips as stored messages, and reads them back exactly. */
final class MotionCodec {
    private static final int NUMBERS_IN_AN_ARC = 5;
    private static final int NUMBERS_IN_A_POSE = 4;

    private MotionCodec() {}

    /** For one trip, whose paths it gathers. */
    static final class Writer {
        private final Map<AxlePath, Integer> indices = new LinkedHashMap<>();

        Motion write(SavedTrip.Motion motion) {
            Motion.Builder message = Motion.newBuilder();
            if (motion.route().isCut()) {
                message.setEndM(motion.route().lengthM());
            }
            return message.addAllTracks(tracks(motion.route()))
                    .addAllPaths(pathIndices(motion.route()))
                    .addAllArcs(numbers(motion.arcs()))
                    .setEndTimeS(motion.endS())
                    .addAllCommandArcs(numbers(motion.command()))
                    .setCommandEndTimeS(motion.commandEndS())
                    .build();
        }

        List<Integer> tracks(Route route) {
            return route.tracks().stream().map(Track::index).toList();
        }

        List<Integer> pathIndices(Route route) {
            return route.steered().stream()
                    .map(track -> indices.computeIfAbsent(track.axle(), key -> indices.size()))
                    .toList();
        }

        /** All that the indices so far refer to. */
        List<dev.interlace.server.stored.AxlePath> paths() {
            return indices.keySet().stream().map(MotionCodec::write).toList();
        }
    }

    /**
     * For any number of trips, which then share the tracks that they steer alike, as they did when they were stored.
     */
    static final class Reader {
        private record Key(Track track, AxlePath axle, Build build) {}

        private final Network network;
        private final Map<Key, SteeredTrack> known = new MapMaker().weakValues().makeMap();

        Reader(Network network) {
            this.network = network;
        }

        SavedTrip.Motion read(Motion motion, List<AxlePath> paths, @Nullable Build build) {
            Route route = route(motion.getTracksList(), motion.getPathsList(), paths, build);
            return new SavedTrip.Motion(
                    motion.hasEndM() ? route.until(motion.getEndM()) : route,
                    arcs(motion.getArcsList()),
                    motion.getEndTimeS(),
                    arcs(motion.getCommandArcsList()),
                    motion.getCommandEndTimeS());
        }

        Route route(
                List<Integer> trackIndices, List<Integer> pathIndices, List<AxlePath> paths, @Nullable Build build) {
            List<Track> tracks =
                    trackIndices.stream().map(network.tracks()::get).toList();
            List<SteeredTrack> steered = new ArrayList<>();
            for (int i = 0; build != null && i < tracks.size(); i++) {
                steered.add(known.computeIfAbsent(
                        new Key(tracks.get(i), paths.get(pathIndices.get(i)), build),
                        key -> Cornering.steer(key.track(), key.axle(), key.build())));
            }
            return new Route(tracks, steered);
        }
    }

    private static dev.interlace.server.stored.AxlePath write(AxlePath path) {
        var message = dev.interlace.server.stored.AxlePath.newBuilder().setFork(path.fork());
        long[] before = new long[NUMBERS_IN_A_POSE];
        for (AxlePath.Pose pose : path.poses()) {
            double[] numbers = {pose.x(), pose.y(), pose.headingRad(), pose.curvaturePerM()};
            for (int i = 0; i < NUMBERS_IN_A_POSE; i++) {
                long units = Math.round(numbers[i] / AxlePath.RESOLUTION);
                message.addPoses(units - before[i]);
                before[i] = units;
            }
        }
        return message.build();
    }

    static AxlePath read(dev.interlace.server.stored.AxlePath path) {
        List<AxlePath.Pose> poses = new ArrayList<>();
        long[] units = new long[NUMBERS_IN_A_POSE];
        for (int first = 0; first < path.getPosesCount(); first += NUMBERS_IN_A_POSE) {
            double[] numbers = new double[NUMBERS_IN_A_POSE];
            for (int i = 0; i < NUMBERS_IN_A_POSE; i++) {
                units[i] += path.getPoses(first + i);
                numbers[i] = units[i] * AxlePath.RESOLUTION;
            }
            poses.add(new AxlePath.Pose(numbers[0], numbers[1], numbers[2], numbers[3]));
        }
        return AxlePath.through(poses, path.getFork());
    }

    private static List<Double> numbers(List<Arc> arcs) {
        double[] numbers = new double[NUMBERS_IN_AN_ARC * arcs.size()];
        int next = 0;
        for (Arc arc : arcs) {
            numbers[next++] = arc.timeS();
            numbers[next++] = arc.positionM();
            numbers[next++] = arc.speedMps();
            numbers[next++] = arc.accelerationMps2();
            numbers[next++] = arc.jerkMps3();
        }
        return Doubles.asList(numbers);
    }

    private static List<Arc> arcs(List<Double> numbers) {
        return Lists.partition(numbers, NUMBERS_IN_AN_ARC).stream()
                .map(arc -> new Arc(arc.get(0), arc.get(1), arc.get(2), arc.get(3), arc.get(4)))
                .toList();
    }
}
