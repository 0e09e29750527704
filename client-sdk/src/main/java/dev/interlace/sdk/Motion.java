package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Distance along a path over time, as arcs with no gaps. It ends at the path's end or stands for ever. Immutable. */
final class Motion {
    static final double SAME_INSTANT_S = 1e-6;

    /** How far positions (m) and speeds (m/s) that should be equal may differ: above rounding, below any danger. */
    private static final double TOLERANCE = 0.05;

    /** Takes a day down to less than a nanosecond. */
    private static final int BISECTIONS = 50;

    private final List<Arc> arcs;
    private final double[] startTimesS;
    private final double endTimeS;

    private Motion(List<Arc> arcs, double endTimeS) {
        this.arcs = List.copyOf(arcs);
        this.startTimesS = arcs.stream().mapToDouble(Arc::startTimeS).toArray();
        this.endTimeS = endTimeS;
    }

    /** Every comparison here fails on a number that is not finite. */
    static Motion read(dev.interlace.v1.Plan message, double pathLengthM) throws MalformedException {
        int count = message.getArcsCount();
        check(count > 0, "it has no arcs");
        check(message.getArcs(0).getPositionM() >= -TOLERANCE, "it starts before its path");
        List<Arc> arcs = new ArrayList<>(count);
        for (int i = 0; i + 1 < count; i++) {
            dev.interlace.v1.Arc next = message.getArcs(i + 1);
            Arc arc = readArc(message.getArcs(i), next.getStartTimeS());
            check(near(arc.distanceAfterM(arc.durationS()), next.getPositionM()), "its position jumps between arcs");
            check(near(arc.speedAfterMps(arc.durationS()), next.getSpeedMps()), "its speed jumps between arcs");
            arcs.add(arc);
        }
        arcs.add(readLastArc(message.getArcs(count - 1), message.getArrivalTimeS(), pathLengthM));
        return new Motion(arcs, message.getArrivalTimeS());
    }

    private static Arc readLastArc(dev.interlace.v1.Arc last, double endTimeS, double pathLengthM)
            throws MalformedException {
        if (endTimeS != Double.POSITIVE_INFINITY) {
            Arc arc = readArc(last, endTimeS);
            check(near(arc.distanceAfterM(arc.durationS()), pathLengthM), "it does not end at the end of its path");
            return arc;
        }
        check(
                near(last.getSpeedMps(), 0) && last.getAccelerationMps2() == 0 && last.getJerkMps3() == 0,
                "it has no arrival and does not end at a standstill");
        check(Double.isFinite(last.getStartTimeS()), "one of its times is not finite");
        check(last.getPositionM() <= pathLengthM + TOLERANCE, "it stands beyond the end of its path");
        return standstill(last.getStartTimeS(), last.getPositionM());
    }

    private static Arc readArc(dev.interlace.v1.Arc message, double endTimeS) throws MalformedException {
        Arc arc = new Arc(
                message.getStartTimeS(),
                endTimeS,
                message.getPositionM(),
                message.getSpeedMps(),
                message.getAccelerationMps2(),
                message.getJerkMps3());
        check(arc.durationS() >= -SAME_INSTANT_S, "its arcs are not in order of time");
        check(arc.lowestSpeedMps() >= -TOLERANCE, "its speed is negative or not a number");
        return arc;
    }

    static boolean near(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE;
    }

    List<Arc> arcs() {
        return arcs;
    }

    double startTimeS() {
        return startTimesS[0];
    }

    double endTimeS() {
        return endTimeS;
    }

    /** When it arrives, or begins to stand for ever. Braking from then on changes nothing. */
    double restTimeS() {
        return Double.isFinite(endTimeS) ? endTimeS : startTimesS[startTimesS.length - 1];
    }

    Arc arcAt(double timeS) {
        return arcs.get(BinarySearch.lastAtOrBefore(startTimesS, timeS));
    }

    /** The state at the instant, or at the nearer end for an instant off the road. */
    State stateAt(double timeS) {
        double onRoadS = Math.max(startTimeS(), Math.min(timeS, endTimeS));
        Arc arc = arcAt(onRoadS);
        double elapsedS = onRoadS - arc.startTimeS();
        return new State(onRoadS, arc.distanceAfterM(elapsedS), Math.max(0, arc.speedAfterMps(elapsedS)));
    }

    /**
     * The last state, from {@code nowS} on, from which braking ends at or before the limit; the present one if there
     * is none. The place where braking ends moves back only during an emergency stop, which is never still to come.
     */
    State lastBraking(double nowS, double limitM, double decelerationMps2) {
        double lateS = Math.max(nowS, restTimeS());
        return stateAt(lateS).standM(decelerationMps2) <= limitM
                ? stateAt(lateS)
                : lastStoppingBy(nowS, lateS, limitM, decelerationMps2);
    }

    private State lastStoppingBy(double fromS, double toS, double limitM, double decelerationMps2) {
        double earlyS = fromS;
        double lateS = toS;
        for (int i = 0; i < BISECTIONS; i++) {
            double middleS = (earlyS + lateS) / 2;
            if (stateAt(middleS).standM(decelerationMps2) <= limitM) {
                earlyS = middleS;
            } else {
                lateS = middleS;
            }
        }
        return stateAt(earlyS);
    }

    /**
     * The last state before the first, from {@code nowS} on, from which braking would end beyond a limit. Null if there
     * is none. It goes arc by arc, because a stop that starts from a measurement moves the setpoint back.
     */
    @Nullable
    State lastBrakingFor(double nowS, double limitM, double decelerationMps2) {
        double fromS = Math.max(nowS, startTimeS());
        for (int i = BinarySearch.lastAtOrBefore(startTimesS, fromS); i < arcs.size(); i++) {
            double lateS = Math.nextDown(i + 1 < arcs.size() ? startTimesS[i + 1] : endTimeS);
            double earlyS = Math.max(fromS, startTimesS[i]);
            lateS = Math.min(lateS, Math.max(earlyS, restTimeS()));
            if (lateS >= earlyS && stateAt(lateS).standM(decelerationMps2) > limitM + Limit.ROUNDING_M) {
                return lastStoppingBy(earlyS, lateS, limitM, decelerationMps2);
            }
        }
        return null;
    }

    /** This motion until the braking starts, then the braking, to a standstill or the end of the path. */
    Motion braked(Braking braking, double pathLengthM) {
        State from = braking.from();
        double decelerationMps2 = braking.decelerationMps2();
        double standM = braking.standM();
        boolean arrives = standM > pathLengthM;
        double endSpeedMps = arrives ? Math.sqrt(2 * decelerationMps2 * (standM - pathLengthM)) : 0;
        double endS = from.timeS() + Math.max(0, from.speedMps() - endSpeedMps) / decelerationMps2;
        List<Arc> result = arcsBefore(from.timeS());
        if (arrives || from.speedMps() > 0) {
            result.add(new Arc(from.timeS(), endS, from.positionM(), from.speedMps(), -decelerationMps2, 0));
        }
        if (!arrives) {
            result.add(standstill(endS, standM));
        }
        return new Motion(result, arrives ? endS : Double.POSITIVE_INFINITY);
    }

    /** This motion until the instant, and the other from then on. Both must be on the road then. */
    Motion followedBy(Motion next, double timeS) {
        List<Arc> result = arcsBefore(timeS);
        int first = BinarySearch.lastAtOrBefore(next.startTimesS, timeS);
        result.add(next.arcs.get(first).from(timeS));
        result.addAll(next.arcs.subList(first + 1, next.arcs.size()));
        return new Motion(result, next.endTimeS);
    }

    /** Ends at an instant on the road, wherever the vehicle is then. */
    Motion until(double timeS) {
        List<Arc> result = arcsBefore(timeS);
        return new Motion(result.isEmpty() ? List.of(arcAt(timeS).until(timeS)) : result, timeS);
    }

    private List<Arc> arcsBefore(double timeS) {
        List<Arc> result = new ArrayList<>();
        for (int i = 0; i < arcs.size() && startTimesS[i] < timeS; i++) {
            result.add(arcs.get(i).until(timeS));
        }
        return result;
    }

    private static Arc standstill(double timeS, double positionM) {
        return new Arc(timeS, Double.POSITIVE_INFINITY, positionM, 0, 0, 0);
    }
}
