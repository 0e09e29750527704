package dev.interlace.cli.admin;

import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesResponse;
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
                .print(out);
    }

    private static String name(TripState state) {
        return state.name().replace("TRIP_STATE_", "").replace('_', '-').toLowerCase(Locale.ROOT);
    }

    private static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
