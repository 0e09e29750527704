package dev.interlace.server.dispatch;

import dev.interlace.server.timetable.Plan;
import java.util.LinkedHashMap;
import java.util.Map;

/** An order to stop that has no answer yet. The vehicle may be obeying it or not, so both stay booked. */
final class OpenOrder {
    /** How far one of the vehicle's plans may be driven, and the booked plan that it becomes if the vehicle obeys. */
    record Cut(double limitM, Plan obeyed) {}

    /** By version. */
    final Map<Long, Cut> cuts = new LinkedHashMap<>();

    StopOrder.Reason reason;
    String detail;
    boolean danger;
    long number;

    /** Whether it has changed since it was last given a number. */
    boolean unsent = true;

    /** Until this is true, the vehicle is certainly not obeying it. */
    boolean everSent;

    OpenOrder(StopOrder.Reason reason, String detail) {
        this.reason = reason;
        this.detail = detail;
    }
}
