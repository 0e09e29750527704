package dev.interlace.simulator.output;

import dev.interlace.simulator.fleet.FinishedTrip;
import dev.interlace.simulator.fleet.Summary;
import java.time.Duration;

/** Writes finished trips as SUMO tripinfo. As in SUMO, duration and timeLoss leave out departDelay. */
public final class TripinfoOutput implements RunOutput {
    private final XmlOutput xml;

    public TripinfoOutput(OutputFile file) {
        this.xml = new XmlOutput(file, "tripinfos");
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        FinishedTrip.End first = trip.first();
        FinishedTrip.End last = trip.last();
        double durationS = trip.arrivalS() - trip.departS();
        xml.markup("  <tripinfo")
                .attribute("id", trip.order().id())
                .attribute("depart", trip.departS())
                .attribute("departLane", first.laneId())
                .attribute("departPos", first.lanePositionM())
                .attribute("departSpeed", first.speedMps())
                .attribute("departDelay", trip.departS() - trip.order().departS())
                .attribute("arrival", trip.arrivalS())
                .attribute("arrivalLane", last.laneId())
                .attribute("arrivalPos", last.lanePositionM())
                .attribute("arrivalSpeed", last.speedMps())
                .attribute("duration", durationS)
                .attribute("routeLength", last.positionM() - first.positionM())
                .attribute("waitingTime", Math.max(0, trip.standingS() - trip.stopS()))
                .count(
                        "waitingCount",
                        Math.max(0, trip.stops() - trip.plan().stops().size()))
                .attribute("stopTime", trip.stopS())
                .attribute(
                        "timeLoss",
                        Math.max(
                                0,
                                trip.delayS() - (trip.departS() - trip.order().departS())))
                .count("rerouteNo", trip.changes().ofRoute())
                .attribute("devices", "")
                .attribute("vType", trip.order().type().id())
                .attribute("speedFactor", 1)
                .markup("/>\n");
    }

    @Override
    public void finish(Summary summary, Duration wallTime) {
        xml.finish();
    }
}
