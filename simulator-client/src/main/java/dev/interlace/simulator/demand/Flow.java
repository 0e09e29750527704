package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The departure times of a SUMO flow. */
final class Flow {
    private static final double DEFAULT_DURATION_S = 86_400;
    private static final double ABSURD_COUNT = 1e15;

    /** SUMO counts whole milliseconds, so 3 periods of 0.7 s do not fall short of an end at 2.1 s. */
    private static final double ROUNDING_S = 1e-4;

    private final SumoElement flow;
    private final SplittableRandom random;
    private final int room;
    private final IntConsumer onDrawn;
    private final double beginS;
    private final double endS;
    private final double number;

    /**
     * The interval is the element around the flow, if any, and the room is the most trips that it may make.
     *
     * @param onDrawn hears how many departures were worked out, even if the flow is then refused
     */
    Flow(SumoElement flow, @Nullable SumoElement interval, SplittableRandom random, int room, IntConsumer onDrawn) {
        this.flow = flow;
        this.random = random;
        this.room = room;
        this.onDrawn = onDrawn;
        String count = flow.optional("number");
        number = count == null ? Double.POSITIVE_INFINITY : Numbers.whole("number", count, ABSURD_COUNT);
        beginS = beginS(flow, interval);
        boolean endsByNumber = count != null && !rates(flow).isEmpty();
        endS = timeS(flow, interval, "end", endsByNumber ? Double.POSITIVE_INFINITY : beginS + DEFAULT_DURATION_S);
        if (endS < beginS) {
            throw new BadValueException("it ends before it begins");
        }
    }

    /** In order. The end itself is left out, as in SUMO. */
    double[] departuresS() {
        List<String> rates = rates(flow);
        if (rates.size() > 1) {
            throw new BadValueException("it has both " + rates.get(0) + " and " + rates.get(1));
        }
        if (rates.isEmpty()) {
            return spreadEvenly();
        }
        String rate = rates.get(0);
        String text = flow.required(rate);
        return switch (rate) {
            case "period" -> byPeriod(text);
            case "probability" -> bySecondlyChance(Numbers.positive(rate, text, 1));
            default -> every(3600 / Numbers.positive(rate, text, ABSURD_COUNT));
        };
    }

    private double[] spreadEvenly() {
        if (Double.isInfinite(number)) {
            throw new BadValueException("it needs one of number, period, vehsPerHour and probability");
        }
        checkRoom(number);
        onDrawn.accept((int) number);
        return DoubleStream.iterate(0, i -> i < number, i -> i + 1)
                .map(i -> beginS + i * (endS - beginS) / number)
                .toArray();
    }

    private double[] byPeriod(String period) {
        if (period.startsWith("exp(") && period.endsWith(")")) {
            double ratePerS = Numbers.positive(
                    "the rate in period",
                    period.substring(4, period.length() - 1).strip(),
                    ABSURD_COUNT);
            DoubleUnaryOperator next = timeS -> timeS + Departures.poissonGapS(ratePerS, random);
            return collect(ratePerS, DoubleStream.iterate(next.applyAsDouble(beginS), next));
        }
        double periodS = Numbers.seconds("period", period);
        if (periodS == 0) {
            throw new BadValueException("period", period, "must be above 0");
        }
        return every(periodS);
    }

    private double[] every(double periodS) {
        return collect(
                1 / periodS, DoubleStream.iterate(0, i -> i + 1).map(i -> i == 0 ? beginS : beginS + i * periodS));
    }

    /** The idle seconds between departures are geometric, so a rare flow costs no more than its trips. */
    private double[] bySecondlyChance(double probability) {
        double ratePerS = -StrictMath.log1p(-probability);
        DoubleUnaryOperator firstFrom = timeS -> timeS + Math.floor(Departures.poissonGapS(ratePerS, random));
        return collect(
                probability,
                DoubleStream.iterate(firstFrom.applyAsDouble(beginS), timeS -> firstFrom.applyAsDouble(timeS + 1)));
    }

    private double[] collect(double ratePerS, DoubleStream endless) {
        checkRoom(Double.isInfinite(endS) ? number : Math.min(number, Math.floor(ratePerS * (endS - beginS))));
        double[] timesS = endless.limit((long) Math.min(number, room + 1.0))
                .takeWhile(timeS -> Double.isInfinite(endS) || timeS < endS - ROUNDING_S)
                .toArray();
        onDrawn.accept(timesS.length);
        checkRoom(timesS.length);
        if (timesS.length > 0 && timesS[timesS.length - 1] > Numbers.MAX_TIME_S) {
            throw new BadValueException("its last trip would leave after more than a year");
        }
        return timesS;
    }

    private void checkRoom(double trips) {
        if (trips > room) {
            throw new BadValueException("it would take the file past " + DemandBuilder.MAX_TRIPS + " trips");
        }
    }

    private static List<String> rates(SumoElement flow) {
        return Stream.of("period", "vehsPerHour", "perHour", "probability")
                .filter(rate -> flow.optional(rate) != null)
                .toList();
    }

    private static double timeS(SumoElement flow, @Nullable SumoElement interval, String attribute, double fallbackS) {
        String text = flow.optional(attribute);
        if (text == null && interval != null) {
            text = interval.optional(attribute);
        }
        return text == null ? fallbackS : Numbers.seconds(attribute, text);
    }

    static double beginS(SumoElement flow, @Nullable SumoElement interval) {
        return timeS(flow, interval, "begin", 0);
    }
}
