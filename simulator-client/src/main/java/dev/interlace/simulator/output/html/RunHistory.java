package dev.interlace.simulator.output.html;

import dev.interlace.simulator.fleet.Fleet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/** A run over time, in a bounded number of equal periods. When they run out, each two become one. */
final class RunHistory {
    static final int MAX_PERIODS = 120;

    private static final class Period {
        private final Histogram joinMicros = new Histogram(2);
        private double onRoadS;
        private double waitingS;
        private double delayS;
        private int trips;

        Period plus(Period other) {
            joinMicros.add(other.joinMicros);
            onRoadS += other.onRoadS;
            waitingS += other.waitingS;
            delayS += other.delayS;
            trips += other.trips;
            return this;
        }
    }

    private final double startS;
    private List<Period> periods = new ArrayList<>();
    private double periodS = 1;

    /** Instants are on the demand's clock, and any before the start count as the start. */
    RunHistory(double startS) {
        this.startS = startS;
    }

    void addStep(double timeS, int vehicles) {
        at(timeS).onRoadS += vehicles * Fleet.STEP_S;
    }

    void addJoin(double timeS, double latencyMs) {
        at(timeS).joinMicros.recordValue(Math.max(1, Math.round(latencyMs * 1000)));
    }

    void addTrip(double dueS, double departS, double delayS) {
        // The later instant first, so that no periods are merged during the loop.
        int last = indexOf(Math.max(dueS, departS));
        int first = indexOf(dueS);
        for (int i = first; i <= last; i++) {
            double fromS = startS + i * periodS;
            periods.get(i).waitingS += Math.max(0, Math.min(departS, fromS + periodS) - Math.max(dueS, fromS));
        }
        periods.get(first).delayS += delayS;
        periods.get(first).trips++;
    }

    double startS() {
        return startS;
    }

    double periodS() {
        return periodS;
    }

    double durationS() {
        return periods.size() * periodS;
    }

    /** The middle of each period, in units of that many seconds since the start. */
    double[] middles(double unitS) {
        return IntStream.range(0, periods.size())
                .mapToDouble(i -> (i + 0.5) * periodS / unitS)
                .toArray();
    }

    double[] meanOnRoad() {
        return each(period -> period.onRoadS / periodS);
    }

    double[] meanWaiting() {
        return each(period -> period.waitingS / periodS);
    }

    /** Of the trips that were due in each period; NaN where there were none. */
    double[] meanDelayS() {
        return each(period -> period.delayS / period.trips);
    }

    double[] joinsPerS() {
        return each(period -> period.joinMicros.getTotalCount() / periodS);
    }

    /** NaN where nobody joined. */
    double[] joinMs(double percentile) {
        return each(period -> period.joinMicros.getTotalCount() == 0
                ? Double.NaN
                : period.joinMicros.getValueAtPercentile(percentile) / 1000.0);
    }

    private double[] each(ToDoubleFunction<Period> figure) {
        return periods.stream().mapToDouble(figure).toArray();
    }

    private Period at(double timeS) {
        int index = indexOf(timeS);
        return periods.get(index);
    }

    private int indexOf(double timeS) {
        double elapsedS = Math.max(0, timeS - startS);
        while (elapsedS >= MAX_PERIODS * periodS) {
            mergePairs();
        }
        int index = (int) (elapsedS / periodS);
        while (periods.size() <= index) {
            periods.add(new Period());
        }
        return index;
    }

    private void mergePairs() {
        List<Period> merged = new ArrayList<>();
        for (int i = 0; i < periods.size(); i += 2) {
            merged.add(i + 1 < periods.size() ? periods.get(i).plus(periods.get(i + 1)) : periods.get(i));
        }
        periods = merged;
        periodS *= 2;
    }
}
