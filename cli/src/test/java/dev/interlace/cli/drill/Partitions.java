package dev.interlace.cli.drill;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A proxy between each two members, so that one can be cut off from the others. Each member gets a hosts file of its
 * own, in which the others' names lead to its proxies. That needs all of 127.0.0.0/8 to be loopback, as on Linux.
 */
final class Partitions implements AutoCloseable {
    private final List<Integer> ports;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Closeable> sockets = ConcurrentHashMap.newKeySet();
    private volatile int isolated = -1;

    /** Each member listens on 127.0.0.1, at its port. */
    Partitions(List<Integer> ports) throws IOException {
        this.ports = ports;
        for (int from = 0; from < ports.size(); from++) {
            for (int to = 0; to < ports.size(); to++) {
                if (from != to) {
                    listen(from, to);
                }
            }
        }
    }

    String address(int member) {
        return "m" + member + ".test:" + ports.get(member);
    }

    String hostsFile(int from) throws IOException {
        StringBuilder hosts = new StringBuilder(
                "127.0.0.1 localhost " + InetAddress.getLocalHost().getHostName() + "\n");
        for (int to = 0; to < ports.size(); to++) {
            hosts.append(host(from, to)).append(" m").append(to).append(".test\n");
        }
        return hosts.toString();
    }

    private static String host(int from, int to) {
        return from == to ? "127.0.0.1" : "127.1." + (from + 1) + "." + (to + 1);
    }

    /** Neither end is told, and what was sent meanwhile arrives when the partition heals. */
    void isolate(int member) {
        isolated = member;
    }

    void heal() {
        isolated = -1;
    }

    private void listen(int from, int to) throws IOException {
        ServerSocket listener = new ServerSocket(ports.get(to), 50, InetAddress.getByName(host(from, to)));
        sockets.add(listener);
        threads.execute(() -> {
            try {
                while (true) {
                    connect(listener.accept(), from, to);
                }
            } catch (IOException e) {
                // It has been closed.
            }
        });
    }

    private void connect(Socket caller, int from, int to) throws IOException {
        try {
            Socket callee = new Socket(InetAddress.getLoopbackAddress(), ports.get(to));
            threads.execute(() -> pump(caller, callee, from, to));
            threads.execute(() -> pump(callee, caller, from, to));
        } catch (IOException e) {
            caller.close();
        }
    }

    private void pump(Socket in, Socket out, int from, int to) {
        sockets.add(in);
        byte[] buffer = new byte[1 << 16];
        try (in;
                out) {
            out.setTcpNoDelay(true);
            for (int count = 0; count >= 0; count = in.getInputStream().read(buffer)) {
                while (isolated == from || isolated == to) {
                    Thread.sleep(10);
                }
                out.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException | InterruptedException e) {
            // One end has gone, and closing both tells the other.
        } finally {
            sockets.remove(in);
        }
    }

    @Override
    public void close() throws IOException {
        threads.shutdownNow();
        for (Closeable socket : sockets) {
            socket.close();
        }
    }
}
