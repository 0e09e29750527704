package dev.interlace.server.motion;

/** Where on its route a front bumper is at an instant, and how fast it moves. */
public record State(double timeS, double positionM, double speedMps) {

    public State at(double otherTimeS) {
        return new State(otherTimeS, positionM, speedMps);
    }
}
