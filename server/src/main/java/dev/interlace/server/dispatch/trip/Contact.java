package dev.interlace.server.dispatch.trip;

import dev.interlace.server.dispatch.link.Link;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The last signs of one vehicle. Most reach only its link, which is asked for them when they matter. */
public final class Contact {
    /** A stream that ends this soon after a message was ended by the vehicle, which was thus still alive. */
    private static final double ALIVE_FOR_S = 3;

    private double heardS = Double.NEGATIVE_INFINITY;
    private OptionalDouble confirmedM = OptionalDouble.empty();

    /** When it was last heard. */
    public double heardS() {
        return heardS;
    }

    /** How far along its path its reports have put it for certain. Empty if it has sent none. */
    public OptionalDouble confirmedM() {
        return confirmedM;
    }

    public void heard(double timeS) {
        heardS = Math.max(heardS, timeS);
    }

    public void confirm(double positionM) {
        confirmedM = OptionalDouble.of(Math.max(positionM, confirmedM.orElse(positionM)));
    }

    /** The vehicle says that it is no further than this, whatever a report has said. */
    public void retractTo(double positionM) {
        confirmedM.ifPresent(knownM -> confirmedM = OptionalDouble.of(Math.min(knownM, positionM)));
    }

    public void update(@Nullable Link link, double nowS) {
        if (link != null) {
            heard(Math.min(nowS, link.heardS()));
            link.confirmedM().ifPresent(this::confirm);
        }
    }

    void streamEnded(@Nullable Link link, double nowS) {
        update(link, nowS);
        if (nowS <= heardS + ALIVE_FOR_S) {
            heard(nowS);
        }
    }
}
