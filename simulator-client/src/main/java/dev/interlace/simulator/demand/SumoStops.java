package dev.interlace.simulator.demand;

import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;

/** The stop elements of SUMO files, and the stopping places on lanes that they name. */
final class SumoStops {
    /** A trainStop is a busStop by another name. */
    private static final List<String> KINDS = List.of("busStop", "trainStop", "containerStop", "chargingStation");

    /** Each makes it something other than a stand of known length on the lane. */
    private static final List<String> OTHER_MEANINGS =
            List.of("parkingArea", "parking", "triggered", "containerTriggered", "expected", "speed", "jump");

    private static final Set<String> OFF = Set.of("false", "0", "no", "off");

    private final Map<String, SumoElement> places = new HashMap<>();

    static boolean isAPlace(SumoElement element) {
        return KINDS.contains(element.name());
    }

    void define(SumoElement element) {
        String id = element.optional("id");
        if (isAPlace(element) && id != null) {
            places.putIfAbsent(key(element.name(), id), element);
        }
    }

    private static String key(String kind, String id) {
        return kind.replace("train", "bus") + " " + id;
    }

    /** Those that can be made. {@code onIgnored} hears of each of the others. */
    List<TripPlace> read(List<SumoElement> stops, Consumer<String> onIgnored) {
        List<TripPlace> read = new ArrayList<>();
        for (SumoElement stop : stops) {
            Optional<String> other = OTHER_MEANINGS.stream()
                    .filter(name -> !OFF.contains(stop.tag().text(name, "false")))
                    .findFirst();
            Optional<String> kind =
                    KINDS.stream().filter(name -> stop.optional(name) != null).findFirst();
            SumoElement place = kind.isEmpty() ? stop : places.get(key(kind.get(), stop.required(kind.get())));
            if (other.isPresent()) {
                onIgnored.accept("stop with " + other.get());
            } else if (place == null) {
                onIgnored.accept("stop at a " + kind.orElseThrow() + " that no file of --trips defines");
            } else {
                read.add(at(place, standstill(stop)));
            }
        }
        return read;
    }

    private static TripPlace at(SumoElement place, TripPlace.Stop stop) {
        OptionalDouble endM = TripPlaces.offsetM("a stop's endPos", place.optional("endPos"));
        String edgeId = place.optional("edge");
        String laneId = place.optional("lane");
        if (laneId != null) {
            return TripPlace.onLane(laneId, endM, stop);
        }
        if (edgeId == null) {
            throw new BadValueException("the " + place.name() + " on line " + place.line() + " has no lane");
        }
        return new TripPlace(edgeId, null, endM, stop);
    }

    private static TripPlace.Stop standstill(SumoElement stop) {
        String duration = stop.optional("duration");
        String until = stop.optional("until");
        return new TripPlace.Stop(
                duration == null ? 0 : TripPlaces.durationS("a stop's duration", duration),
                until == null ? OptionalDouble.empty() : OptionalDouble.of(Numbers.seconds("a stop's until", until)));
    }
}
