package dev.interlace.server.dispatch;

/** The way to one vehicle. No method blocks or throws, and nothing sent is sure to arrive. */
public interface Link {
    void offer(Offer offer);

    /** Says that a request was ignored. */
    void problem(String detail);

    /** Says that the trip is over, and closes the link. */
    void end(EndReason reason, String detail);

    /** Closes the link without ending the trip. A vehicle that is still there will join again. */
    void abort(String detail);
}
