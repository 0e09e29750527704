package dev.interlace.example;

import dev.interlace.sdk.Deviation;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import java.time.Duration;

/** One turn of the control loop: sense, command, report. It has no clock, so a test can drive it as well. */
final class Driver {
    static final Duration PERIOD = Duration.ofMillis(20);

    private final Trip trip;
    private final Car car;
    private final Localizer localizer = new Localizer();
    private boolean onRoad;
    private double worstAlongM;
    private double worstAcrossM;

    Driver(Trip trip, Car car) {
        this.trip = trip;
        this.car = car;
    }

    /** Call it once every {@link #PERIOD}. There is no setpoint while the car must be off the road. */
    void tick() {
        trip.plan().ifPresent(plan -> {
            double nowS = plan.clock().nowS();
            plan.setpointAt(nowS).ifPresentOrElse(now -> track(plan, now), () -> reportIfPastTheEnd(nowS));
        });
    }

    double worstAlongM() {
        return worstAlongM;
    }

    double worstAcrossM() {
        return worstAcrossM;
    }

    /** Under confirmed separation, only a measurement shows that the car has left the road. */
    private void reportIfPastTheEnd(double nowS) {
        if (onRoad) {
            localizer.update(car.senseAt(nowS));
            trip.report(localizer.measurement());
        }
    }

    private void track(Plan plan, Setpoint now) {
        if (!onRoad) {
            car.enterRoad(now);
            onRoad = true;
        }
        Car.State estimate = localizer.update(car.senseAt(now.timeS()));
        Measurement measurement = localizer.measurement();
        car.apply(Controller.command(plan, now, plan.deviationOf(measurement).orElseThrow(), estimate));

        // The SDK checks each one and sends as many as the server needs. One that is off plan brings a new plan or a
        // stop.
        trip.report(measurement);

        plan.deviationOf(car.truth()).ifPresent(this::noteError);
    }

    /** The tolerance across holds for the whole body. No corner is further off than the bumper plus its swing. */
    private void noteError(Deviation real) {
        double swingM = Math.abs(real.headingErrorRad().orElseThrow())
                * Math.hypot(Car.DECLARED.lengthM(), Car.DECLARED.widthM() / 2);
        worstAlongM = Math.max(worstAlongM, Math.abs(real.alongM()));
        worstAcrossM = Math.max(worstAcrossM, Math.abs(real.acrossM()) + swingM);
    }
}
