package dev.interlace.simulator.output.html;

import dev.interlace.v1.Edge;
import dev.interlace.v1.Polyline;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;

/** An edge, cut into equal stretches, and the time that trips lost on each. */
final class EdgeDelayProfile {
    static final GeometryFactory SHAPES = new GeometryFactory();

    private final Edge edge;
    private final LineString line;
    private double[] lostS = {};
    private double waitedS;
    private int trips;

    /** The edge must have a lane. It is drawn along its middle one. */
    EdgeDelayProfile(Edge edge) {
        this.edge = edge;
        this.line = line(edge.getLanes(edge.getLanesCount() / 2).getShape());
    }

    static LineString line(Polyline shape) {
        return SHAPES.createLineString(IntStream.range(0, shape.getXMCount())
                .mapToObj(i -> new Coordinate(shape.getXM(i), shape.getYM(i)))
                .toArray(Coordinate[]::new));
    }

    Edge edge() {
        return edge;
    }

    LineString line() {
        return line;
    }

    /** It is cut up when first driven, as much of a large map never is. */
    void countTrip(double maxStretchM) {
        if (lostS.length == 0) {
            lostS = new double[Math.max(1, (int) Math.ceil(line.getLength() / maxStretchM))];
        }
        trips++;
    }

    /** At a fraction of the way along a road that has been driven. */
    void lose(double fraction, double seconds) {
        lostS[Math.max(0, Math.min(lostS.length - 1, (int) (fraction * lostS.length)))] += seconds;
    }

    void waitToEnter(double seconds) {
        waitedS += seconds;
    }

    int trips() {
        return trips;
    }

    /** By trips that start here, before they entered the road. */
    double waitedS() {
        return waitedS;
    }

    double lostOnRoadS() {
        return Arrays.stream(lostS).sum();
    }

    double totalS() {
        return waitedS + lostOnRoadS();
    }

    int stretches() {
        return lostS.length;
    }

    double lostS(int stretch) {
        return lostS[stretch];
    }

    LineString stretch(int stretch) {
        double lengthM = line.getLength() / lostS.length;
        return (LineString) new LengthIndexedLine(line).extractLine(stretch * lengthM, (stretch + 1) * lengthM);
    }

    /** Where most of its time was lost. */
    Coordinate worstPlace() {
        int worst = 0;
        for (int i = 0; i < lostS.length; i++) {
            worst = lostS[i] > lostS[worst] ? i : worst;
        }
        double fraction = waitedS > lostOnRoadS() ? 0 : (worst + 0.5) / lostS.length;
        return new LengthIndexedLine(line).extractPoint(fraction * line.getLength());
    }
}
