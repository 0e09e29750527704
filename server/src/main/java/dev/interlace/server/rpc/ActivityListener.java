package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.StopOrder;
import io.grpc.Status;

/** Hears what goes on at the services, for metrics and the log. It is called on any thread, and must not block. */
public interface ActivityListener {
    ActivityListener NONE = new ActivityListener() {};

    /** A well-formed Join, which starts a trip or resumes one. */
    default void joined(String vehicleId, boolean holdsPlan) {}

    /** A trip's first plan has left, this many real seconds after its Join came. */
    default void joinAnswered(double seconds) {}

    default void offered(String vehicleId, Offer offer) {}

    default void planRefused(String vehicleId, long version) {}

    default void ordered(String vehicleId, StopOrder order) {}

    default void halted(String vehicleId, HaltReport report) {}

    /** Also for a trip that never began. The id is then not known to be well-formed. */
    default void ended(String vehicleId, EndReason reason, String detail) {}

    default void callRefused(Status status) {}

    /** An operator has done something, and it is stored. */
    default void operated(String caller, String action) {}
}
