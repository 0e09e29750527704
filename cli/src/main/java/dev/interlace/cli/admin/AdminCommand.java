package dev.interlace.cli.admin;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.remote.ServerOptions;
import dev.interlace.v1.ClearSilentVehiclesRequest;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.ListTripsRequest;
import dev.interlace.v1.ListTripsResponse;
import dev.interlace.v1.OpenEdgeRequest;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import dev.interlace.v1.TripSummary;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** An operator's requests to a running server. */
@Command(
        name = "admin",
        synopsisSubcommandLabel = "COMMAND",
        description = "Closes and opens roads, clears vehicles and shows what a running server is doing.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace admin --server 127.0.0.1:50051 status",
            "  interlace admin --server 127.0.0.1:50051 close x2y1-x3y1",
            "  interlace admin --server localhost:50051 --tls-ca certs/ca.pem \\",
            "      --tls-cert certs/operator.pem --tls-key certs/operator.key trips"
        })
public final class AdminCommand {
    private static final String EXAMPLE = "  interlace admin --server 127.0.0.1:50051 ";

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Command(name = "close", description = "Lets no more vehicles onto an edge.", footer = EXAMPLE + "close x2y1-x3y1")
    void close(@Parameters(paramLabel = "EDGE", description = "The edge's id on the map.") String edgeId) {
        ask(stub ->
                stub.closeEdge(CloseEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
        out().println("Edge " + TextTable.printable(edgeId) + " is closed");
    }

    @Command(name = "open", description = "Opens a closed edge again.", footer = EXAMPLE + "open x2y1-x3y1")
    void open(@Parameters(paramLabel = "EDGE", description = "The edge's id on the map.") String edgeId) {
        ask(stub -> stub.openEdge(OpenEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
        out().println("Edge " + TextTable.printable(edgeId) + " is open");
    }

    @Command(
            name = "clear",
            description = "Says that a stopped vehicle is off the road, which frees its ground.",
            footer = {EXAMPLE + "clear van-7", EXAMPLE + "clear --silent"})
    void clear(
            @Parameters(paramLabel = "VEHICLE", arity = "0..1", description = "The vehicle's id.") @Nullable
                    String vehicleId,
            @Option(names = "--silent", description = "Every vehicle that is silent, in the place of one.")
                    boolean silent) {
        if (silent == (vehicleId != null)) {
            throw new InputException("clear needs either a VEHICLE or --silent");
        }
        if (vehicleId == null) {
            int count = ask(stub -> stub.clearSilentVehicles(ClearSilentVehiclesRequest.getDefaultInstance()))
                    .getClearedTrips();
            out().println(count + (count == 1 ? " silent vehicle is cleared" : " silent vehicles are cleared"));
            return;
        }
        ask(stub -> stub.clearVehicle(
                ClearVehicleRequest.newBuilder().setVehicleId(vehicleId).build()));
        out().println("Vehicle " + TextTable.printable(vehicleId) + " is cleared");
    }

    @Command(name = "trips", description = "Lists every trip.", footer = EXAMPLE + "trips")
    void trips() {
        Listings.trips(ask(AdminCommand::allTrips), out());
    }

    @Command(
            name = "blocked",
            description = "Lists closed edges, and where stopped vehicles stand.",
            footer = EXAMPLE + "blocked")
    void blocked() {
        Listings.blocked(ask(stub -> stub.listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance())), out());
    }

    @Command(name = "status", description = "Shows the server in figures.", footer = EXAMPLE + "status")
    void status() {
        Listings.status(ask(stub -> stub.getStatus(GetStatusRequest.getDefaultInstance())), out());
    }

    private static List<TripSummary> allTrips(OperatorServiceBlockingStub stub) {
        List<TripSummary> trips = new ArrayList<>();
        String token = "";
        do {
            ListTripsResponse page = stub.listTrips(
                    ListTripsRequest.newBuilder().setPageToken(token).build());
            trips.addAll(page.getTripsList());
            token = page.getNextPageToken();
        } while (!token.isEmpty());
        return trips;
    }

    private <T> T ask(Function<OperatorServiceBlockingStub, T> calls) {
        return OperatorLink.call(server, calls);
    }

    private PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }
}
