package dev.interlace.server.dispatch.trip;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.timetable.Plan;
import java.util.Map;

/**
 * An order to stop that has no answer yet. The vehicle may be obeying it or not, so both stay booked.
 *
 * @param number 0 from a change until it is next sent
 * @param everSent until this is true, the vehicle is certainly not obeying it
 * @param cuts by the version of the plan
 */
public record OpenOrder(
        long number, StopOrder.Reason reason, String detail, boolean danger, boolean everSent, Map<Long, Cut> cuts) {

    /** How far one of the vehicle's plans may be driven, and what the vehicle does if it obeys. */
    public sealed interface Cut {
        double limitM();
    }

    /** It brakes by a plan of its own, which is booked beside the whole one. */
    public record Brakes(double limitM, Plan obeyed) implements Cut {}

    /** It is off the road when the order comes: at its origin, where it stays, or past its destination. */
    public record OffRoad(double limitM) implements Cut {}

    /** An order that limits no plan. A vehicle that has not left stays, and one that has drives on. */
    public static OpenOrder because(StopOrder.Reason reason, String detail) {
        return new OpenOrder(0, reason, detail, false, false, Map.of());
    }

    OpenOrder withDanger() {
        return new OpenOrder(number, reason, detail, true, everSent, cuts);
    }

    public OpenOrder withCut(long version, Cut cut) {
        return withCuts(ImmutableMap.<Long, Cut>builder()
                .putAll(withoutCut(version).cuts)
                .put(version, cut)
                .buildOrThrow());
    }

    OpenOrder withoutCut(long version) {
        return withCuts(ImmutableMap.copyOf(Maps.filterKeys(cuts, other -> other != version)));
    }

    OpenOrder withCuts(Map<Long, Cut> others) {
        return new OpenOrder(number, reason, detail, danger, everSent, others);
    }

    OpenOrder withNumber(long other) {
        return new OpenOrder(other, reason, detail, danger, everSent, cuts);
    }

    OpenOrder sent() {
        return new OpenOrder(number, reason, detail, danger, true, cuts);
    }
}
