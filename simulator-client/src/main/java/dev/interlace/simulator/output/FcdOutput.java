package dev.interlace.simulator.output;

import dev.interlace.simulator.fleet.Sample;
import dev.interlace.simulator.fleet.Summary;
import java.time.Duration;
import java.util.List;

/** Writes what the vehicles drove as SUMO floating-car data. */
public final class FcdOutput implements RunOutput {
    private final XmlOutput xml;

    public FcdOutput(OutputFile file) {
        this.xml = new XmlOutput(file, "fcd-export");
    }

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        xml.markup("  <timestep").attribute("time", timeS).markup(">\n");
        for (Sample sample : samples) {
            // At two decimals, rounding alone would show as a tenth of the limits on jerk and steering rate.
            int scale = sample.order().type().model().isSteered() ? 1000 : 100;
            xml.markup("    <vehicle")
                    .attribute("id", sample.order().id())
                    .attribute("x", sample.xM(), scale)
                    .attribute("y", sample.yM(), scale)
                    .attribute("angle", compassDegrees(sample.headingRad(), scale), scale)
                    .attribute("type", sample.order().type().id())
                    .attribute("speed", sample.speedMps(), scale)
                    .attribute("pos", Math.max(0, sample.lanePositionM()))
                    .attribute("lane", sample.laneId())
                    .markup("/>\n");
        }
        xml.markup("  </timestep>\n");
    }

    @Override
    public void finish(Summary summary, Duration wallTime) {
        xml.finish();
    }

    /** Clockwise from north. Rounding comes first, so that 360.00 is never written. */
    private static double compassDegrees(double headingRad, int scale) {
        return Math.floorMod(Math.round((90 - Math.toDegrees(headingRad)) * scale), 360L * scale) / (double) scale;
    }
}
