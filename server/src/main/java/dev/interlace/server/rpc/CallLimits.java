package dev.interlace.server.rpc;

/**
 * What {@link AccessControl} allows. A client is one certificate, or with none, one IP address. Rates are for a real
 * second.
 *
 * @param messagesPerS on one stream
 * @param joinsPerS new trips of one client
 */
public record CallLimits(int streams, int clientStreams, long messagesPerS, long joinsPerS) {
    /** This long's worth of a rate may come at once, as after a stall of either side. */
    static final int BURST_S = 5;
}
