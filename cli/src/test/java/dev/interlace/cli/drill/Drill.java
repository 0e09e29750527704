package dev.interlace.cli.drill;

import com.google.common.collect.ObjectArrays;
import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.OperatorServiceGrpc;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One server or a group of them, as processes to be killed and paused. */
public final class Drill implements AutoCloseable {
    private static final Pattern EVENT =
            Pattern.compile("vehicle \"(.*?)\" (is back|is sent plan \\d+ for 0$|ends with ARRIVED)");

    public final List<ServerProcess> servers = new ArrayList<>();
    private final StringJoiner cluster = new StringJoiner(",");
    private final Object[] flags;
    private int probes;

    public Drill(int members, Object... flags) throws IOException {
        // The log names each vehicle, unless the flags say otherwise.
        this.flags = Arrays.toString(flags).contains("--log-level")
                ? flags
                : ObjectArrays.concat("--log-level=debug", flags);
        for (int i = 0; i < members; i++) {
            cluster.add("m" + i + "=127.0.0.1:" + ServerProcess.freePort());
        }
        try {
            for (int i = 0; i < members; i++) {
                servers.add(members == 1 ? new ServerProcess(this.flags) : member("m" + i));
            }
        } catch (IOException | AssertionError e) {
            close();
            throw e;
        }
    }

    private ServerProcess member(String id) throws IOException {
        return new ServerProcess(
                ObjectArrays.concat(new Object[] {"--node=" + id, "--cluster=" + cluster}, flags, Object.class));
    }

    public ServerProcess addNonVoter() throws IOException {
        String id = "m" + servers.size();
        String entry = id + "=127.0.0.1:" + ServerProcess.freePort();
        cluster.add(entry);
        ServerProcess added = member(id);
        servers.add(added);
        new Admin(addresses()).run("members", "add", entry, "--non-voter");
        return added;
    }

    public List<String> addresses() {
        return servers.stream().map(ServerProcess::address).toList();
    }

    /** The member that plans, once it has that many trips. */
    public ServerProcess awaitLeaderWith(int trips) throws InterruptedException {
        while (true) {
            for (ServerProcess server : servers) {
                if (trips(server) >= trips) {
                    return server;
                }
            }
            Thread.sleep(100);
        }
    }

    /** -1 if it does not plan. */
    private static int trips(ServerProcess server) {
        ManagedChannel channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
                .build();
        try {
            return OperatorServiceGrpc.newBlockingStub(channel)
                    .withDeadlineAfter(1, TimeUnit.SECONDS)
                    .getStatus(GetStatusRequest.getDefaultInstance())
                    .getTrips();
        } catch (StatusRuntimeException e) {
            return -1;
        } finally {
            channel.shutdownNow();
        }
    }

    /** Real seconds until a new client, which tries that member first, has a plan. Its trip is for much later. */
    public double timeAJoinS(ServerProcess first, String edgeId) {
        List<String> targets = new ArrayList<>(addresses());
        targets.sort(Comparator.comparing(address -> !address.equals(first.address())));
        return timeAJoinS(targets, "probe " + probes++, edgeId);
    }

    public static double timeAJoinS(List<String> targets, String vehicleId, String edgeId) {
        long startNanos = System.nanoTime();
        CompletableFuture<Plan> planned = new CompletableFuture<>();
        try (InterlaceClient client = InterlaceClient.forTargets(targets, InsecureChannelCredentials.create())
                .build()) {
            TripRequest request = TripRequest.builder(
                            vehicleId, Vehicle.builder().clockToleranceS(2).build())
                    .origin(Place.edge(edgeId))
                    .destination(Place.edge(edgeId))
                    .earliestDepartureTimeS(80_000)
                    .build();
            client.startTrip(request, new TripListener() {
                @Override
                public void onTrajectoryUpdate(Plan plan) {
                    planned.complete(plan);
                }

                @Override
                public void onEnd(TripEnd end) {
                    planned.completeExceptionally(new AssertionError(end.toString()));
                }
            });
            planned.orTimeout(1, TimeUnit.MINUTES).join();
            return (System.nanoTime() - startNanos) / 1e9;
        }
    }

    /** The vehicles that were sent a first plan after they had come back with one, or had arrived. */
    public Set<String> admittedTwice() {
        Set<String> admitted = new HashSet<>();
        Set<String> twice = new TreeSet<>();
        // Lines start with the time.
        for (String line : servers.stream()
                .flatMap(server -> server.log().stream())
                .sorted()
                .toList()) {
            Matcher event = EVENT.matcher(line);
            if (event.find() && !event.group(2).startsWith("is sent")) {
                admitted.add(event.group(1));
            } else if (event.find(0) && admitted.contains(event.group(1))) {
                twice.add(event.group(1));
            }
        }
        if (admitted.isEmpty()) {
            throw new AssertionError("the logs name no vehicle");
        }
        return twice;
    }

    @Override
    public void close() throws IOException {
        for (ServerProcess server : servers) {
            server.close();
        }
    }
}
