package dev.interlace.cli.drill;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.interlace.cli.Interlace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** The serve command in a process of its own, on a free loopback port and in a temporary directory. */
public final class ServerProcess implements AutoCloseable {
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final List<String> AS_LAUNCHED = List.of(
            "-XX:MaxGCPauseMillis=30",
            "-XX:MaxTenuringThreshold=1",
            "-XX:G1RSetUpdatingPauseTimePercent=60",
            "-XX:+UseTransparentHugePages",
            "-Xlog:pagesize=off");
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(10_000 + new Random().nextInt(20_000));

    private final Path folder = Files.createTempDirectory("interlace");
    private final int port;
    private final List<String> command;
    private Process process;

    public ServerProcess(Object... flags) throws IOException {
        this(freePort(), "", List.of(flags));
    }

    /** With a hosts file, it knows no other names. */
    public ServerProcess(int port, String hostsFile, List<?> flags) throws IOException {
        this.port = port;
        command = interlace("serve", "--port", port, "--data-dir", folder.resolve("data"));
        if (!hostsFile.isEmpty()) {
            command.add(1, "-Djdk.net.hosts.file=" + Files.writeString(folder.resolve("hosts"), hostsFile));
        }
        flags.stream().map(String::valueOf).forEach(command::add);
        start();
    }

    /** The command line that runs these classes. */
    public static List<String> interlace(Object... words) {
        List<String> line = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        // Tests pass on their own flags for a quick start. Benchmarks have the launcher's.
        boolean inTest =
                ManagementFactory.getRuntimeMXBean().getInputArguments().contains(QUICK_START);
        line.addAll(inTest ? List.of(QUICK_START, "-XX:+UseSerialGC") : AS_LAUNCHED);

        line.addAll(List.of("-cp", System.getProperty("java.class.path"), Interlace.class.getName()));
        Arrays.stream(words).map(String::valueOf).forEach(line::add);
        return line;
    }

    /**
     * One that has not been handed out yet. It is below those that the system gives to outgoing connections, one of
     * which could otherwise take it while its server is down.
     */
    public static int freePort() {
        while (true) {
            try (ServerSocket socket =
                    new ServerSocket(NEXT_PORT.getAndIncrement(), 1, InetAddress.getLoopbackAddress())) {
                return socket.getLocalPort();
            } catch (BindException e) {
                // The next may be free.
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** On the same port and directory as before. Returns when it listens. */
    public void start() throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(
                        ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
        String line = process.inputReader().readLine();
        if (line == null) {
            kill();
        }
        assertThat(line).as(() -> String.join("\n", log())).isEqualTo("listening on " + address());
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** Of all its lives. */
    public List<String> log() {
        try {
            return Files.readAllLines(folder.resolve("log"));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    /** As by kill -9. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public void loseDisk() throws IOException {
        MoreFiles.deleteRecursively(folder.resolve("data"), RecursiveDeleteOption.ALLOW_INSECURE);
    }

    public long pid() {
        return process.pid();
    }

    public int awaitExit() throws InterruptedException {
        return process.waitFor();
    }

    public void signal(String name) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    @Override
    public void close() throws IOException {
        kill();
        MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
}
