package dev.interlace.server.motion;

import java.util.ArrayList;
import java.util.List;

/**
 * A motion described by where and when it would stop if it braked fully: position {@code p + v^2 / 2b} as a function
 * of time {@code t + v / b}. The curve's slope is the speed, and a spell of full braking is a corner.
 *
 * <p>This makes waiting simple. The lower of two curves, point by point, is again a motion that can be driven: the
 * fastest that stays behind both, with the braking between them as late as possible. (The curve is a Legendre
 * transform, under which a minimum corresponds to a convex hull.)
 */
public final class StopCurve {
    private static final double NEGLIGIBLE_M = 1e-7;
    private static final double NEGLIGIBLE_S = 1e-9;

    /** A parabola that lasts until the next piece starts. {@code bend} is its second derivative. */
    private record Piece(double stopS, double stopM, double speedMps, double bend) {
        double stopAt(double atS) {
            return Cubics.value(stopM, speedMps, bend, 0, atS - stopS);
        }

        double speedAt(double atS) {
            return speedMps + bend * (atS - stopS);
        }

        Piece restartedAt(double atS) {
            return new Piece(atS, stopAt(atS), speedAt(atS), bend);
        }
    }

    private final Vehicle vehicle;
    private final List<Piece> pieces;

    private StopCurve(Vehicle vehicle, List<Piece> pieces) {
        this.vehicle = vehicle;
        this.pieces = pieces;
    }

    /** The curve of a {@link SpeedProfile#runFrom run}. Before the run starts, it stays at its first value. */
    public static StopCurve of(Vehicle vehicle, List<Arc> run) {
        double down = vehicle.decelerationMps2();
        List<Piece> pieces = new ArrayList<>(run.size());
        for (Arc arc : run) {
            double up = arc.accelerationMps2();
            if (up >= 0) {
                double speed = arc.speedMps();
                double stopM = arc.positionM() + vehicle.brakingDistanceM(speed);
                pieces.add(new Piece(arc.timeS() + speed / down, stopM, speed, up * down / (up + down)));
            }
        }
        return new StopCurve(vehicle, pieces);
    }

    /** Whether a vehicle in that state can brake in time to stay behind this motion. */
    public boolean admits(State state) {
        double stopS = state.timeS() + state.speedMps() / vehicle.decelerationMps2();
        double stopM = state.positionM() + vehicle.brakingDistanceM(state.speedMps());
        return pieceAt(indexAt(stopS)).stopAt(stopS) >= stopM - NEGLIGIBLE_M;
    }

    /** -1 before the first piece. */
    private int indexAt(double stopS) {
        int index = -1;
        while (index + 1 < pieces.size() && pieces.get(index + 1).stopS() <= stopS) {
            index++;
        }
        return index;
    }

    private Piece pieceAt(int index) {
        return index >= 0 ? pieces.get(index) : new Piece(0, pieces.get(0).stopM(), 0, 0);
    }

    private double endOf(int index) {
        return index + 1 < pieces.size() ? pieces.get(index + 1).stopS() : Double.POSITIVE_INFINITY;
    }

    /** The fastest motion behind both this one and the other. It starts when this one does. */
    public StopCurve behind(StopCurve other) {
        Envelope lower = new Envelope(pieces.size() + other.pieces.size());
        double atS = pieces.get(0).stopS();
        int mine = 0;
        int theirs = other.indexAt(atS);
        Piece theirPiece = other.pieceAt(theirs);
        while (atS < Double.POSITIVE_INFINITY) {
            double endS = Math.min(endOf(mine), other.endOf(theirs));
            lower.addLowerOf(pieces.get(mine), theirPiece, atS, endS);
            mine += endOf(mine) <= endS ? 1 : 0;
            if (other.endOf(theirs) <= endS && endS < Double.POSITIVE_INFINITY) {
                theirPiece = other.pieceAt(++theirs);
            }
            atS = endS;
        }
        return new StopCurve(vehicle, lower.pieces);
    }

    /** Appends the motion's arcs, for a vehicle that starts in the given state. The last arc goes on for ever. */
    public void appendArcs(State start, List<Arc> arcs) {
        double down = vehicle.decelerationMps2();
        double speedBeforeMps = start.speedMps();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (speedBeforeMps - piece.speedMps() > down * NEGLIGIBLE_S) {
                append(arcs, arc(piece, speedBeforeMps, -down));
            }
            append(arcs, arc(piece, piece.speedMps(), piece.bend() > 0 ? vehicle.accelerationMps2() : 0));
            speedBeforeMps = i + 1 < pieces.size() ? piece.speedAt(endOf(i)) : 0;
        }
    }

    private Arc arc(Piece piece, double speedMps, double accelerationMps2) {
        double timeS = piece.stopS() - speedMps / vehicle.decelerationMps2();
        return new Arc(timeS, piece.stopM() - vehicle.brakingDistanceM(speedMps), speedMps, accelerationMps2, 0);
    }

    /** Rounding can leave an arc of no length, or one that only continues the last. */
    private static void append(List<Arc> arcs, Arc arc) {
        while (!arcs.isEmpty() && arcs.get(arcs.size() - 1).timeS() > arc.timeS() - NEGLIGIBLE_S) {
            arcs.remove(arcs.size() - 1);
        }
        Arc last = arcs.isEmpty() ? null : arcs.get(arcs.size() - 1);
        if (last == null || last.accelerationMps2() != arc.accelerationMps2() || last.jerkMps3() != 0) {
            arcs.add(arc);
        }
    }

    /** Collects the lower of two curves from left to right. */
    private static final class Envelope {
        final List<Piece> pieces;
        private Piece source = new Piece(0, 0, 0, 0);

        Envelope(int capacity) {
            pieces = new ArrayList<>(capacity);
        }

        void addLowerOf(Piece a, Piece b, double fromS, double toS) {
            double gap = a.stopAt(fromS) - b.stopAt(fromS);
            double slope = a.speedAt(fromS) - b.speedAt(fromS);
            double bend = a.bend() - b.bend();
            double first = Double.NaN;
            double second = Double.NaN;
            if (bend != 0) {
                double root = Math.sqrt(slope * slope - 2 * gap * bend);
                first = fromS + Math.min((-slope - root) / bend, (-slope + root) / bend);
                second = fromS + Math.max((-slope - root) / bend, (-slope + root) / bend);
            } else if (Math.abs(slope) > NEGLIGIBLE_S) {
                first = fromS - gap / slope;
            }
            double atS = fromS;
            if (first > atS && first < toS) {
                addUncrossed(a, b, atS, first);
                atS = first;
            }
            if (second > atS && second < toS) {
                addUncrossed(a, b, atS, second);
                atS = second;
            }
            addUncrossed(a, b, atS, toS);
        }

        @SuppressWarnings("ReferenceEquality") // The same piece going on needs no new entry.
        private void addUncrossed(Piece a, Piece b, double fromS, double toS) {
            if (toS - fromS < NEGLIGIBLE_S) {
                return;
            }
            double middleS = Math.min((fromS + toS) / 2, fromS + 1);
            Piece lower = b.stopAt(middleS) < a.stopAt(middleS) ? b : a;
            if (lower != source) {
                pieces.add(lower.stopS() == fromS ? lower : lower.restartedAt(fromS));
                source = lower;
            }
        }
    }
}
