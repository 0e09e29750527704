package dev.interlace.sdk;

import dev.interlace.v1.Arc;
import dev.interlace.v1.PathSection;
import dev.interlace.v1.Plan;
import dev.interlace.v1.Polyline;
import java.util.List;

/**
 * Plans for a 5 m car round one corner, 200 m in all.
 *
 * <pre>
 *                  (100, 100)
 *                      | b
 * (0, 0) ---- a ---- (100, 0)
 * </pre>
 */
final class Plans {
    /** From 10 m/s it stops in 2 s and 10 m. */
    static final Vehicle CAR = Vehicle.builder().maxDecelerationMps2(5).build();

    private Plans() {}

    /** Version 1: 10 m/s throughout, from position 0, so it takes 20 s. */
    static Plan.Builder steady(double departureTimeS) {
        return Plan.newBuilder()
                .setVersion(1)
                .setEffectiveTimeS(departureTimeS)
                .addAllEdgeIds(List.of("a", "b"))
                .setPath(Polyline.newBuilder()
                        .addAllXM(List.of(0.0, 100.0, 100.0))
                        .addAllYM(List.of(0.0, 0.0, 100.0)))
                .addSections(PathSection.newBuilder().setLaneId("a_0"))
                .addSections(
                        PathSection.newBuilder().setStartM(100).setLaneId("b_0").setLaneOffsetM(2))
                .addArcs(arc(departureTimeS, 0, 10, 0, 0))
                .setArrivalTimeS(departureTimeS + 20)
                .setFreeFlowDurationS(20);
    }

    /** Version 2: leaves the steady plan after 10 s, and covers the last 100 m in 5 s: 10 * 5 + 4 * 25 / 2. */
    static Plan.Builder faster(double departureTimeS) {
        return steady(departureTimeS)
                .setVersion(2)
                .setReplacesVersion(1)
                .setEffectiveTimeS(departureTimeS + 10)
                .addArcs(arc(departureTimeS + 10, 100, 10, 4, 0))
                .setArrivalTimeS(departureTimeS + 15);
    }

    /** Version 2, after Halt 1: stands at a place from one instant, for ever. */
    static Plan.Builder standing(double timeS, double positionM) {
        return steady(timeS)
                .setVersion(2)
                .setReplacesVersion(1)
                .setHaltNumber(1)
                .setArcs(0, arc(timeS, positionM, 0, 0, 0))
                .setArrivalTimeS(Double.POSITIVE_INFINITY);
    }

    /** Version 2, after Halt 1: stands at 50 m, and from the instant covers the other 150 m in 10 s: 3 * 100 / 2. */
    static Plan.Builder resuming(double timeS) {
        return standing(timeS - 1, 50)
                .setEffectiveTimeS(timeS)
                .addArcs(arc(timeS, 50, 0, 3, 0))
                .setArrivalTimeS(timeS + 10);
    }

    static Arc arc(double timeS, double positionM, double speedMps, double accelerationMps2, double jerkMps3) {
        return Arc.newBuilder()
                .setStartTimeS(timeS)
                .setPositionM(positionM)
                .setSpeedMps(speedMps)
                .setAccelerationMps2(accelerationMps2)
                .setJerkMps3(jerkMps3)
                .build();
    }

    /** The plan as the SDK reads it, on a perfect clock that reads 0 now. */
    static dev.interlace.sdk.Plan read(Plan.Builder plan, Scheduler scheduler) throws MalformedException {
        return read(plan, CAR, scheduler);
    }

    static dev.interlace.sdk.Plan read(Plan.Builder plan, Vehicle vehicle, Scheduler scheduler)
            throws MalformedException {
        return new dev.interlace.sdk.Plan(
                plan.build(), vehicle, new ServerClock(scheduler, "test", 1, 0, scheduler.nanoTime(), 0));
    }
}
