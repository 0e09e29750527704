package dev.interlace.example;

import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import java.time.Duration;

/** One turn of the control loop: sense, command, report. It has no clock, so a test can drive it as well. */
final class Driver {
    static final Duration PERIOD = Duration.ofMillis(20);

    private static final double REPORT_EVERY_S = 1;

    private final Trip trip;
    private final Car car;
    private boolean onRoad;
    private double nextReportS = Double.NEGATIVE_INFINITY;
    private double worstAlongM;
    private double worstAcrossM;

    Driver(Trip trip, Car car) {
        this.trip = trip;
        this.car = car;
    }

    /** Call it once every {@link #PERIOD}. There is no setpoint while the car must be off the road. */
    void tick() {
        trip.setpoint().ifPresent(this::track);
    }

    double worstAlongM() {
        return worstAlongM;
    }

    double worstAcrossM() {
        return worstAcrossM;
    }

    private void track(Setpoint setpoint) {
        if (!onRoad) {
            car.enterRoad(setpoint);
            onRoad = true;
        }
        Car.State state = car.senseAt(setpoint.timeS());
        car.apply(Controller.command(trip, setpoint, state));

        // The server stops a vehicle that has left its plan, and keeps the others away from it.
        if (state.timeS() >= nextReportS) {
            trip.reportPosition(state.timeS(), state.xM(), state.yM(), state.speedMps());
            nextReportS = state.timeS() + REPORT_EVERY_S;
        }

        Controller.Offset offset = Controller.offset(trip, setpoint, state);
        worstAlongM = Math.max(worstAlongM, Math.abs(offset.alongM()));
        worstAcrossM = Math.max(worstAcrossM, Math.abs(offset.acrossM()));
    }
}
