package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads where one trip starts and ends from SUMO's attributes, or from columns with their names. */
final class TripPlaces {
    static final List<String> NAMES = List.of("departLane", "departPos", "arrivalLane", "arrivalPos", "arrivalSpeed");

    private static final double MAX_OFFSET_M = 1e6;
    private static final int MAX_LANE = 99;
    private static final double MAX_STOP_S = 3600;

    /** These mean what a trip between whole edges does anyway. */
    private static final List<String> USUAL = List.of(
            "departLane=best", "departPos=base", "arrivalLane=current", "arrivalPos=max", "arrivalSpeed=current");

    private final Function<String, @Nullable String> values;
    private final Consumer<String> onIgnored;

    /** {@code onIgnored} hears of each value that has no effect. */
    TripPlaces(Function<String, @Nullable String> values, Consumer<String> onIgnored) {
        this.values = values;
        this.onIgnored = onIgnored;
    }

    /** From origin to destination, or none if all are whole edges. */
    List<TripPlace> of(String fromEdge, List<String> via, List<TripPlace> stops, String toEdge) {
        List<TripPlace> places = new ArrayList<>(List.of(end("depart", fromEdge, null)));
        int passed = 0;
        for (TripPlace stop : stops) {
            int onVia = via.subList(passed, via.size()).indexOf(stop.edgeId());
            int upTo = onVia >= 0 ? passed + onVia + 1 : stop.edgeId().equals(toEdge) ? via.size() : passed;
            via.subList(passed, upTo).forEach(edgeId -> places.add(TripPlace.wholeOf(edgeId)));
            passed = upTo;
            places.add(stop);
        }
        via.subList(passed, via.size()).forEach(edgeId -> places.add(TripPlace.wholeOf(edgeId)));
        places.add(end("arrival", toEdge, arrivesAtRest() ? TripPlace.Stop.BRIEF : null));
        return places.stream().allMatch(TripPlace::isWhole) ? List.of() : List.copyOf(places);
    }

    private TripPlace end(String prefix, String edgeId, TripPlace.@Nullable Stop stop) {
        String lane = number(prefix + "Lane");
        String laneId = lane == null ? null : edgeId + "_" + (int) Numbers.whole(prefix + "Lane", lane, MAX_LANE);
        return new TripPlace(edgeId, laneId, offsetM(prefix + "Pos", number(prefix + "Pos")), stop);
    }

    private boolean arrivesAtRest() {
        String speed = number("arrivalSpeed");
        boolean atRest =
                speed != null && Numbers.nonNegative("arrivalSpeed", speed, VehicleClasses.ABSURD_MEASURE) == 0;
        if (speed != null && !atRest) {
            onIgnored.accept("arrivalSpeed above 0");
        }
        return atRest;
    }

    /** Null if it is absent, or one of SUMO's words. */
    private @Nullable String number(String name) {
        String value = values.apply(name);
        if (value == null || !value.matches("[A-Za-z_]+")) {
            return value;
        }
        if (!USUAL.contains(name + "=" + value)) {
            onIgnored.accept(name + "=\"" + value + "\"");
        }
        return null;
    }

    static OptionalDouble offsetM(String name, @Nullable String text) {
        if (text == null) {
            return OptionalDouble.empty();
        }
        boolean fromEnd = text.matches("-[\\d.].*");
        double distanceM = Numbers.nonNegative(name, fromEnd ? text.substring(1) : text, MAX_OFFSET_M);
        return OptionalDouble.of(fromEnd && distanceM > 0 ? -distanceM : distanceM);
    }

    static double durationS(String name, String text) {
        double durationS = Numbers.seconds(name, text);
        if (durationS > MAX_STOP_S) {
            throw new BadValueException(name, text, "is over an hour");
        }
        return durationS;
    }
}
