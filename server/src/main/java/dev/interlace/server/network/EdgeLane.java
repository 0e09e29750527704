package dev.interlace.server.network;

/** The lane of that index in {@link Edge#lanes()}. */
public record EdgeLane(Edge edge, int index) {
    public Lane lane() {
        return edge.lanes().get(index);
    }

    public String id() {
        return lane().id();
    }
}
