package dev.interlace.study.method;

import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The whole experiment and what came of it. The settings decide everything but the wall times.
 *
 * @param runs every method on every seed
 */
public record Study(StudySettings settings, List<MethodRun> runs, List<OptimalityGap> gaps) {
    private static final int WARM_UP_TRIPS = 100;

    /** How often {@link #conduct} reports progress. */
    public static int steps(StudySettings settings) {
        return settings.seeds() * StudiedMethod.values().length + settings.instances();
    }

    public static Study conduct(StudySettings settings, Runnable onStep) {
        StudyGrid testbed = new StudyGrid(settings.grid());
        List<MethodRun> runs = new ArrayList<>();
        for (int i = 0; i < settings.seeds(); i++) {
            long seed = settings.firstSeed() + i;
            List<Itinerary> trips =
                    testbed.randomTrips(settings.trips(), settings.ratePerS(), new SplittableRandom(seed));
            for (StudiedMethod method : StudiedMethod.values()) {
                if (i == 0) {
                    // Unrecorded, so that the first seed's joins are not timed with the compiler still at work.
                    testbed.run(
                            method,
                            seed,
                            trips.subList(0, Math.min(WARM_UP_TRIPS, trips.size())),
                            settings.candidates());
                }
                runs.add(testbed.run(method, seed, trips, settings.candidates()));
                onStep.run();
            }
        }
        GapInstances instances =
                new GapInstances(settings.instanceTrips(), settings.candidates(), settings.firstSeed());
        List<OptimalityGap> gaps = new ArrayList<>();
        for (int i = 0; i < settings.instances(); i++) {
            gaps.add(instances.next());
            onStep.run();
        }
        return new Study(settings, List.copyOf(runs), List.copyOf(gaps));
    }

    /** In order of seed. */
    public List<MethodRun> runs(StudiedMethod method) {
        return runs.stream().filter(run -> run.method() == method).toList();
    }

    public int servedUnsafePairs() {
        return runs.stream()
                .filter(run -> run.method().isServed())
                .mapToInt(MethodRun::unsafePairs)
                .sum();
    }
}
