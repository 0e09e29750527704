package dev.interlace.server.ground;

import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** The ground that a body covers on a part of its route. Immutable. */
public final class Footprint {
    /** A box, and what to add to one of its positions to get the earliest such position of a plan. */
    record Piece(SlidingBox box, double offsetM, Envelope envelope) {
        Piece(SlidingBox box, double offsetM) {
            this(box, offsetM, box.envelope());
        }
    }

    public static final Footprint NONE = new Footprint(List.of());

    private final List<Piece> pieces;
    private final Envelope envelope = new Envelope();

    Footprint(List<Piece> pieces) {
        this.pieces = pieces;
        pieces.forEach(piece -> envelope.expandToInclude(piece.envelope()));
    }

    /** Do not change it. */
    public Envelope envelope() {
        return envelope;
    }

    /** The first position on its route at which this body touches the other footprint; infinite if there is none. */
    public double firstContactM(Footprint other) {
        double contactM = Double.POSITIVE_INFINITY;
        if (!envelope.intersects(other.envelope)) {
            return contactM;
        }
        ConvexPolygon scratch = new ConvexPolygon();
        for (Piece mine : pieces) {
            for (Piece theirs : other.pieces) {
                Overlap overlap = mine.envelope().intersects(theirs.envelope())
                        ? mine.box().overlap(theirs.box(), scratch)
                        : null;
                if (overlap != null) {
                    contactM = Math.min(contactM, mine.offsetM() + overlap.myFromM());
                }
            }
        }
        return contactM;
    }
}
