package dev.interlace.example;

import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;

/**
 * Feed-forward from the plan, read as far ahead as each actuator lags, plus feedback on the error. Steering is the
 * Stanley law: point the wheels along the path, and towards it by the error over the speed.
 */
final class Controller {
    // With no lag, these two would be critically damped at 3 rad/s.
    private static final double ALONG_GAIN_PER_S2 = 9;
    private static final double SPEED_GAIN_PER_S = 6;

    private static final double ACROSS_GAIN_PER_S = 10;

    /** A command is held for a period, and so is half of one late on average. */
    private static final double STEERING_DELAY_S = Car.STEERING_LAG_S + Driver.PERIOD.toMillis() / 2000.0;

    /** Keeps the wheels calm at a crawl. */
    private static final double SOFTENING_MPS = 1;

    /** How far the setpoint is ahead of the car, and to its left. */
    record Offset(double alongM, double acrossM) {}

    private Controller() {}

    static Car.Command command(Trip trip, Setpoint now, Car.State car) {
        Offset offset = offset(trip, now, car);
        double accelerationMps2 = later(trip, now, Car.PEDAL_LAG_S).accelerationMps2()
                + ALONG_GAIN_PER_S2 * offset.alongM()
                + SPEED_GAIN_PER_S * (now.speedMps() - car.speedMps());
        // A chord of twice the delay points where the path will one delay from now. By then the body has turned too.
        double courseRad = courseRad(now, later(trip, now, 2 * STEERING_DELAY_S))
                + Math.atan2(ACROSS_GAIN_PER_S * offset.acrossM(), car.speedMps() + SOFTENING_MPS);
        double bodyRad = car.headingRad() + later(trip, now, STEERING_DELAY_S).headingRad() - now.headingRad();
        return new Car.Command(accelerationMps2, Math.IEEEremainder(courseRad - bodyRad, 2 * Math.PI));
    }

    static Offset offset(Trip trip, Setpoint now, Car.State car) {
        double pathRad = courseRad(now, later(trip, now, 0.01));
        double eastM = now.xM() - car.xM();
        double northM = now.yM() - car.yM();
        return new Offset(
                eastM * Math.cos(pathRad) + northM * Math.sin(pathRad),
                northM * Math.cos(pathRad) - eastM * Math.sin(pathRad));
    }

    private static Setpoint later(Trip trip, Setpoint now, double aheadS) {
        return trip.setpointAt(now.timeS() + aheadS).orElse(now);
    }

    /** The front bumper's direction. A setpoint's heading is the body's, which lags it in a bend. */
    private static double courseRad(Setpoint from, Setpoint to) {
        double eastM = to.xM() - from.xM();
        double northM = to.yM() - from.yM();
        return Math.hypot(eastM, northM) > 1e-6 ? Math.atan2(northM, eastM) : from.headingRad();
    }
}
