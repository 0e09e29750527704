package dev.interlace.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.ObjectArrays;
import com.google.common.collect.SetMultimap;
import com.google.protobuf.ByteString;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Join;
import dev.interlace.v1.Place;
import dev.interlace.v1.Plan;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.Vehicle;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.StatusException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Three voters and a non-voter as real processes, struck one way after another from a seed. Each strike is followed by
 * a check that every plan which was ever acknowledged to the drill is still there. The seed fixes the strikes, and not
 * how the processes' threads meet them.
 */
public final class Strikes implements AutoCloseable {
    private static final int MEMBERS = 4;
    private static final int NON_VOTER = 3;
    private static final Pattern SENT = Pattern.compile("vehicle \"(.*?)\" is sent plan (\\d+) ");

    /** Each comes once in a round, in a seeded order. */
    public enum Kind {
        KILL,
        KILL_TWO,
        PAUSE,
        PARTITION,
        LOST_DISK,
        HAND_OVER,
        REMOVE_AND_ADD
    }

    private final Random random;
    private final String edgeId;
    private final List<ServerProcess> servers = new ArrayList<>();
    private final Partitions partitions;
    private final Deque<Kind> round = new ArrayDeque<>();
    private final Map<String, Long> acknowledged = new LinkedHashMap<>();
    private long lastVersion;

    /** The drill's own trips are on that edge, and leave long after any fleet has finished. */
    public Strikes(long seed, String edgeId, Object... flags) throws Exception {
        this.random = new Random(seed);
        this.edgeId = edgeId;
        List<Integer> ports = new ArrayList<>();
        while (ports.size() < MEMBERS) {
            ports.add(ServerProcess.freePort());
        }
        this.partitions = new Partitions(ports);
        try {
            for (int i = 0; i < MEMBERS; i++) {
                String cluster = IntStream.range(0, i == NON_VOTER ? MEMBERS : NON_VOTER)
                        .mapToObj(this::entry)
                        .collect(Collectors.joining(","));
                Object[] own = {"--log-level=debug", "--node=m" + i, "--cluster=" + cluster};
                servers.add(new ServerProcess(
                        ServerProcess.freePort(),
                        partitions.hostsFile(i),
                        List.of(ObjectArrays.concat(own, flags, Object.class))));
            }
            add(NON_VOTER);
            admin().awaitWhole();
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    private String entry(int member) {
        return "m" + member + "=" + partitions.address(member);
    }

    public List<String> addresses() {
        return servers.stream().map(ServerProcess::address).toList();
    }

    private Admin admin() {
        return new Admin(addresses());
    }

    /**
     * Strikes once, waits until the group is whole, and says what it did. Half of the strikes are aimed at the leader.
     */
    public String strike() throws Exception {
        if (round.isEmpty()) {
            List<Kind> kinds = Arrays.asList(Kind.values());
            Collections.shuffle(kinds, random);
            round.addAll(kinds);
        }
        Kind kind = round.remove();
        int leader = admin().column("members", "role").indexOf("MEMBER_ROLE_LEADER");
        int other = (leader + 1 + random.nextInt(MEMBERS - 1)) % MEMBERS;
        boolean atLeader = random.nextBoolean() && kind != Kind.REMOVE_AND_ADD;
        int victim = atLeader ? leader : other;
        book(leader);
        strike(kind, victim, leader, random.nextInt(200, 7000));
        admin().awaitWhole();
        assertThat(admin().column("trips", "vehicle_id")).as("after %s", kind).containsAll(acknowledged.keySet());
        return kind + " of " + (atLeader ? "the leader " : "") + "m" + victim;
    }

    private void strike(Kind kind, int victim, int leader, int lastingMs) throws Exception {
        ServerProcess server = servers.get(victim);
        switch (kind) {
            case KILL, LOST_DISK -> {
                server.kill();
                if (kind == Kind.LOST_DISK) {
                    server.loseDisk();
                }
                book(victim + 1);
                server.start();
            }
            case KILL_TWO -> {
                ServerProcess second = servers.get((victim + 1) % NON_VOTER);
                server.kill();
                second.kill();
                server.start();
                second.start();
            }
            case PAUSE -> {
                server.signal("STOP");
                Thread.sleep(lastingMs);
                server.signal("CONT");
                book(victim);
            }
            case PARTITION -> {
                partitions.isolate(victim);
                // A leader that is cut off is asked first, and must not answer for the group.
                book(victim);
                Thread.sleep(lastingMs / 2);
                partitions.heal();
            }
            case HAND_OVER -> admin().run("members", "hand-over");
            case REMOVE_AND_ADD -> {
                admin().run("members", "remove", "m" + victim);
                book(leader);
                server.kill();
                server.loseDisk();
                server.start();
                add(victim);
            }
        }
    }

    private void add(int member) {
        admin().run("members", "add", entry(member), "--non-voter=" + (member == NON_VOTER));
    }

    /** Gets a plan for a new trip, from that member or else from the next. */
    private void book(int first) throws InterruptedException {
        String id = "drill " + acknowledged.size();
        for (int i = first; i < first + 200; i++) {
            Optional<Plan> plan = tryToBook(servers.get(i % MEMBERS), id);
            if (plan.isPresent()) {
                assertThat(plan.get().getVersion()).as("the version of " + id).isGreaterThan(lastVersion);
                lastVersion = plan.get().getVersion();
                acknowledged.put(id, lastVersion);
                return;
            }
            Thread.sleep(200);
        }
        throw new AssertionError("no member plans " + id);
    }

    private Optional<Plan> tryToBook(ServerProcess server, String id) throws InterruptedException {
        ManagedChannel channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
                .build();
        try {
            var call = RouterServiceGrpc.newBlockingV2Stub(channel)
                    .withDeadlineAfter(2, TimeUnit.SECONDS)
                    .drive();
            call.write(DriveRequest.newBuilder().setJoin(join(id)).build());
            return Optional.ofNullable(call.read())
                    .filter(DriveResponse::hasPlan)
                    .map(DriveResponse::getPlan);
        } catch (StatusException e) {
            return Optional.empty();
        } finally {
            channel.shutdownNow();
        }
    }

    private Join.Builder join(String id) {
        return Join.newBuilder()
                .setVehicleId(id)
                .setTripSecret(ByteString.copyFrom(new byte[16]))
                .setOrigin(Place.newBuilder().setEdgeId(edgeId))
                .setDestination(Place.newBuilder().setEdgeId(edgeId))
                .setEarliestDepartureTimeS(60_000 + 20.0 * acknowledged.size())
                .setVehicle(Vehicle.newBuilder()
                        .setVehicleClass("passenger")
                        .setLengthM(5)
                        .setWidthM(1.8)
                        .setMaxSpeedMps(10)
                        .setMaxAccelerationMps2(2)
                        .setMaxDecelerationMps2(4)
                        .setReactionTimeS(1)
                        .setClockToleranceS(0.05));
    }

    /** Checks from the members' logs that no version went to two vehicles, and returns how many were sent. */
    public int checkVersions() {
        SetMultimap<Long, String> sentTo = HashMultimap.create();
        servers.stream()
                .flatMap(server -> server.log().stream())
                .map(SENT::matcher)
                .filter(Matcher::find)
                .forEach(line -> sentTo.put(Long.parseLong(line.group(2)), line.group(1)));
        assertThat(sentTo.asMap())
                .allSatisfy((version, vehicles) ->
                        assertThat(vehicles).as("version " + version).hasSize(1));
        assertThat(sentTo.keySet()).containsAll(acknowledged.values());
        return sentTo.size();
    }

    /** The members' warnings and errors, for finding out why a check has failed. */
    public List<String> complaints() {
        return servers.stream()
                .flatMap(server -> server.log().stream()
                        .filter(line -> line.matches("\\S+ (WARN|ERROR).*"))
                        .map(line -> line + " (" + server.address() + ")"))
                .sorted()
                .toList();
    }

    @Override
    public void close() throws IOException {
        for (ServerProcess server : servers) {
            server.close();
        }
        partitions.close();
    }
}
