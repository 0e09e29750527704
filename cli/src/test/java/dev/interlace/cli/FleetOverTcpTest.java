package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(180)
class FleetOverTcpTest {
    private static Outcome fleet(String address, String flags) {
        return Outcome.of((Object[]) ("fleet --server " + address + " " + flags).split(" "));
    }

    @Test
    void twoFleetsShareAServer() throws IOException {
        try (ServerProcess server = new ServerProcess("--grid", "2x2", "--time-scale", 20)) {
            CompletableFuture<Outcome> first = CompletableFuture.supplyAsync(
                    () -> fleet(server.address(), "--random-trips 15 --id-prefix a- --connections 3"));
            Outcome second = fleet(server.address(), "--random-trips 15 --id-prefix b-");

            assertThat(List.of(first.join(), second)).allSatisfy(outcome -> {
                assertThat(outcome.status()).as(outcome.err()).isZero();
                assertThat(outcome.out()).contains("15 of 15 finished");
            });
        }
    }

    @Test
    void aFleetFollowsItsServerIntoConfirmedSeparation() throws IOException {
        try (ServerProcess server =
                new ServerProcess("--grid", "1x1", "--time-scale", 8, "--separation", "confirmed")) {
            Outcome outcome = fleet(server.address(), "--random-trips 4");

            assertThat(outcome.status()).as(outcome.err()).isZero();
            assertThat(outcome.out()).contains("4 of 4 finished");
        }
    }

    @Test
    void anInterruptedFleetLeavesNothingOnItsServer() throws IOException, InterruptedException {
        try (ServerProcess server = new ServerProcess("--grid", "2x2")) {
            Process fleet = new ProcessBuilder(ServerProcess.interlace(
                            "fleet", "--server", server.address(), "--random-trips", 50, "--rate", 5))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                while (trips(server)
                                .lines()
                                .filter(line -> line.contains("driving"))
                                .count()
                        < 3) {
                    Thread.sleep(200);
                }
                fleet.destroy();
                fleet.waitFor();
            } finally {
                fleet.destroyForcibly();
            }

            assertThat(trips(server)).isEqualToIgnoringNewLines("No trips");
        }
    }

    private static String trips(ServerProcess server) {
        return Outcome.of("admin", "--server", server.address(), "trips").out();
    }

    @Test
    void givesUpOnAServerThatIsOutOfReach() throws IOException {
        // A port that is bound but not listening refuses connections, and nobody else can take it.
        try (Socket held = new Socket()) {
            held.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
            String address = "127.0.0.1:" + held.getLocalPort();

            Outcome outcome = fleet(address, "--server-timeout 1");

            assertThat(outcome.status()).isEqualTo(1);
            assertThat(outcome.err()).hasLineCount(1).contains(address, "out of reach");
        }
    }
}
