package dev.interlace.cli.admin;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.remote.ServerOptions;
import dev.interlace.v1.ClearSilentVehiclesRequest;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.CloseLaneRequest;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.ListTripsRequest;
import dev.interlace.v1.ListTripsResponse;
import dev.interlace.v1.OpenEdgeRequest;
import dev.interlace.v1.OpenLaneRequest;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import dev.interlace.v1.SetDrainingRequest;
import dev.interlace.v1.TripSummary;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** An operator's requests to a running server. */
@Command(
        name = "admin",
        synopsisSubcommandLabel = "COMMAND",
        description =
                "Closes and opens roads, clears vehicles, changes a group and shows what a running server is doing.",
        subcommands = {MembersCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace admin --server 127.0.0.1:50051 status",
            "  interlace admin --server 127.0.0.1:50051 close x2y1-x3y1",
            "  interlace admin --server localhost:50051 --tls-ca certs/ca.pem \\",
            "      --tls-cert certs/operator.pem --tls-key certs/operator.key trips"
        })
public final class AdminCommand {
    static final String EXAMPLE = "  interlace admin --server 127.0.0.1:50051 ";
    private static final String ROAD_ID = "The edge's id on the map, or with --lane a lane's.";
    private static final String IS_LANE = "The id is that of a lane, and not of an edge.";

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final ServerOptions server = new ServerOptions();

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print the server's answer as one line of JSON.")
    private boolean json;

    @Command(
            name = "close",
            description = "Lets no more vehicles onto an edge, or onto one lane.",
            footer = {EXAMPLE + "close x2y1-x3y1", EXAMPLE + "close --lane x2y1-x3y1_0"})
    void close(
            @Parameters(paramLabel = "EDGE", description = ROAD_ID) String id,
            @Option(names = "--lane", description = IS_LANE) boolean isLane) {
        say(
                ask(stub -> isLane
                        ? stub.closeLane(
                                CloseLaneRequest.newBuilder().setLaneId(id).build())
                        : stub.closeEdge(
                                CloseEdgeRequest.newBuilder().setEdgeId(id).build())),
                (isLane ? "Lane " : "Edge ") + id + " is closed");
    }

    @Command(name = "open", description = "Opens a closed edge or lane again.", footer = EXAMPLE + "open x2y1-x3y1")
    void open(
            @Parameters(paramLabel = "EDGE", description = ROAD_ID) String id,
            @Option(names = "--lane", description = IS_LANE) boolean isLane) {
        say(
                ask(stub -> isLane
                        ? stub.openLane(
                                OpenLaneRequest.newBuilder().setLaneId(id).build())
                        : stub.openEdge(
                                OpenEdgeRequest.newBuilder().setEdgeId(id).build())),
                (isLane ? "Lane " : "Edge ") + id + " is open");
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
            var answer = ask(stub -> stub.clearSilentVehicles(ClearSilentVehiclesRequest.getDefaultInstance()));
            int count = answer.getClearedTrips();
            say(answer, count + (count == 1 ? " silent vehicle is cleared" : " silent vehicles are cleared"));
            return;
        }
        say(
                ask(stub -> stub.clearVehicle(
                        ClearVehicleRequest.newBuilder().setVehicleId(vehicleId).build())),
                "Vehicle " + vehicleId + " is cleared");
    }

    @Command(
            name = "drain",
            description = "Refuses new trips, also after a restart, and waits until those under way have ended.",
            footer = {EXAMPLE + "drain", EXAMPLE + "drain --cancel"})
    void drain(
            @Option(names = "--cancel", description = "Take new trips again.") boolean cancel,
            @Option(
                            names = "--wait",
                            paramLabel = "S",
                            defaultValue = "3600",
                            description = "Give up waiting after S real seconds (default: 3600). With 0, do not wait.")
                    int waitS) {
        Duration patience = OperatorLink.patience(waitS);
        ask(stub -> stub.setDraining(
                SetDrainingRequest.newBuilder().setDraining(!cancel).build()));
        GetStatusResponse status = await(
                AdminCommand::status,
                now -> cancel || waitS == 0 || now.getTrips() == 0,
                patience,
                now -> now.getTrips() + " trips have not ended, and the server goes on draining");
        say(
                status,
                cancel
                        ? "The server takes new trips"
                        : "The server takes no new trips, and has " + status.getTrips() + " under way");
    }

    @Command(name = "trips", description = "Lists every trip.", footer = EXAMPLE + "trips")
    void trips() {
        show(
                ListTripsResponse.newBuilder()
                        .addAllTrips(ask(AdminCommand::allTrips))
                        .build(),
                (all, out) -> Listings.trips(all.getTripsList(), out));
    }

    @Command(
            name = "blocked",
            description = "Lists closed edges and lanes, and where stopped vehicles stand.",
            footer = EXAMPLE + "blocked")
    void blocked() {
        show(ask(stub -> stub.listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance())), Listings::blocked);
    }

    @Command(name = "status", description = "Shows the server in figures.", footer = EXAMPLE + "status")
    void status() {
        show(ask(AdminCommand::status), Listings::status);
    }

    private static GetStatusResponse status(OperatorServiceBlockingStub stub) {
        return stub.getStatus(GetStatusRequest.getDefaultInstance());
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

    <T> T ask(Function<OperatorServiceBlockingStub, T> calls) {
        return OperatorLink.call(server, calls);
    }

    <T> T await(
            Function<OperatorServiceBlockingStub, T> call,
            Predicate<T> isDone,
            Duration patience,
            Function<T, String> complaint) {
        return OperatorLink.await(server, call, isDone, patience, complaint);
    }

    private void say(Message answer, String sentence) {
        show(answer, (same, out) -> out.println(TextTable.printable(sentence)));
    }

    /** The JSON has the protos' own field names, and every field that always has a value. */
    <T extends Message> void show(T answer, BiConsumer<T, PrintWriter> forPeople) {
        if (!json) {
            forPeople.accept(answer, out());
            return;
        }
        try {
            out().println(JsonFormat.printer()
                    .preservingProtoFieldNames()
                    .alwaysPrintFieldsWithNoPresence()
                    .omittingInsignificantWhitespace()
                    .print(answer));
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("no answer holds an Any", e);
        }
    }

    private PrintWriter out() {
        return requireNonNull(command).commandLine().getOut();
    }
}
