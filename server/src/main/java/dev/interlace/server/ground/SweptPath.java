package dev.interlace.server.ground;

import java.util.ArrayList;
import java.util.List;

/** The ground that one body sweeps along a whole route. Immutable, so any thread may use it. */
public final class SweptPath {
    /** A sweep, and where on the route its track starts. */
    public record Part(Sweep sweep, double offsetM) {}

    private final List<Part> parts;

    public SweptPath(List<Part> parts) {
        this.parts = List.copyOf(parts);
    }

    /** All that the body may cover while its plan has its front between two positions. */
    public Footprint between(double fromM, double toM) {
        List<Footprint.Piece> pieces = new ArrayList<>();
        for (Part part : parts) {
            Sweep sweep = part.sweep();
            if (fromM <= toM && part.offsetM() + sweep.toM() >= fromM && part.offsetM() + sweep.fromM() <= toM) {
                double firstM = fromM - part.offsetM() - sweep.slackM();
                double lastM = toM - part.offsetM() + sweep.slackM();
                for (SlidingBox box : sweep.boxes()) {
                    if (box.toM() >= firstM && box.fromM() <= lastM) {
                        pieces.add(new Footprint.Piece(box.between(firstM, lastM), part.offsetM() - sweep.slackM()));
                    }
                }
            }
        }
        return new Footprint(pieces);
    }
}
