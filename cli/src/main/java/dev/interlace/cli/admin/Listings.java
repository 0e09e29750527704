package dev.interlace.cli.admin;

import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesResponse;
import dev.interlace.v1.ListMembersResponse;
import dev.interlace.v1.Member;
import dev.interlace.v1.TripState;
import dev.interlace.v1.TripSummary;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Lays out the server's answers for an operator. */
final class Listings {
    private Listings() {}

    static void trips(List<TripSummary> trips, PrintWriter out) {
        if (trips.isEmpty()) {
            out.println("No trips");
            return;
        }
        TextTable table = new TextTable().row("VEHICLE", "STATE", "LINK", "EDGE", "DESTINATION", "ARRIVAL_S", "DETAIL");
        for (TripSummary trip : trips) {
            table.row(
                    trip.getVehicleId(),
                    name(trip.getState()),
                    trip.getConnected() ? "up" : "down",
                    trip.getEdgeId(),
                    trip.getDestinationEdgeId(),
                    trip.hasArrivalTimeS() ? tenths(trip.getArrivalTimeS()) : "-",
                    trip.getDetail());
        }
        table.print(out);
    }

    static void blocked(ListBlockedPlacesResponse blocked, PrintWriter out) {
        if (blocked.getClosedEdgeIdsCount() == 0) {
            out.println("No closed edges");
        } else {
            TextTable edges = new TextTable().row("CLOSED EDGE");
            blocked.getClosedEdgeIdsList().forEach(edges::row);
            edges.print(out);
        }
        out.println();
        places(blocked.getPlacesList(), out);
        if (blocked.getClosedLaneIdsCount() > 0) {
            out.println();
            TextTable lanes = new TextTable().row("CLOSED LANE");
            blocked.getClosedLaneIdsList().forEach(lanes::row);
            lanes.print(out);
        }
    }

    private static void places(List<BlockedPlace> places, PrintWriter out) {
        if (places.isEmpty()) {
            out.println("No stopped vehicles");
            return;
        }
        TextTable table = new TextTable().row("VEHICLE", "STATE", "LANE", "X_M", "Y_M");
        for (BlockedPlace place : places) {
            table.row(
                    place.getVehicleId(),
                    name(place.getState()),
                    place.getLaneId(),
                    tenths(place.getXM()),
                    tenths(place.getYM()));
        }
        table.print(out);
    }

    static void status(GetStatusResponse status, PrintWriter out) {
        new TextTable()
                .row("Server time", tenths(status.getServerTimeS()) + " s")
                .row("Trips", status.getTrips())
                .row("Stopped trips", status.getStoppedTrips())
                .row("Closed edges", status.getClosedEdges())
                .row("Booked plans", status.getBookedPlans())
                .row("Booked passages", status.getBookedPassages())
                .row("Danger warnings", status.getDangerWarnings())
                .row("Overdue trips", status.getOverdueTrips())
                .row("Queued trips", status.getQueuedTrips())
                .row("Mean delay", tenths(status.getMeanDelayS()) + " s")
                .row("Closed lanes", status.getClosedLanes())
                .row("Draining", status.getDraining() ? "yes" : "no")
                .row(
                        "Missing members",
                        status.getMissingMemberIdsCount() == 0
                                ? "none"
                                : String.join(", ", status.getMissingMemberIdsList()))
                .print(out);
    }

    static void members(ListMembersResponse members, PrintWriter out) {
        if (members.getMembersCount() == 0) {
            out.println("The server is in no group");
            return;
        }
        TextTable table = new TextTable()
                .row("MEMBER", "ROLE", "STATE", "RELEASE", "LAG", "STREAMS", "ADDRESS", "CLIENT_ADDRESS");
        for (Member member : members.getMembersList()) {
            table.row(
                    member.getMemberId(),
                    name(member.getRole(), "MEMBER_ROLE_"),
                    member.getUp() ? "up" : "down",
                    member.getUp() ? member.getRelease() : "-",
                    member.hasLagEntries() ? member.getLagEntries() : "-",
                    member.getUp() ? member.getStreams() : "-",
                    member.getAddress(),
                    member.getUp() ? member.getClientAddress() : "-");
        }
        table.print(out);
    }

    private static String name(TripState state) {
        return name(state, "TRIP_STATE_");
    }

    private static String name(Enum<?> value, String prefix) {
        return value.name().replace(prefix, "").replace('_', '-').toLowerCase(Locale.ROOT);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
