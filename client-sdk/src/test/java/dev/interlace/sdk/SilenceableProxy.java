package dev.interlace.sdk;

import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes TCP on to a loopback port, until it is told to swallow the bytes and leave the sockets open. */
final class SilenceableProxy implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Set<Socket> silent = ConcurrentHashMap.newKeySet();
    private volatile boolean allSilent;

    private interface Work {
        void run() throws IOException;
    }

    SilenceableProxy(String target) throws IOException {
        int port = HostAndPort.fromString(target).getPort();
        untilClosed(() -> {
            while (true) {
                Socket near = listener.accept();
                Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
                sockets.addAll(List.of(near, far));
                untilClosed(() -> copy(near, far));
                untilClosed(() -> copy(far, near));
            }
        });
    }

    private static void untilClosed(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                return;
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private void copy(Socket from, Socket to) throws IOException {
        byte[] bytes = new byte[4096];
        for (int count = from.getInputStream().read(bytes);
                count > 0;
                count = from.getInputStream().read(bytes)) {
            if (!allSilent && !silent.contains(from)) {
                to.getOutputStream().write(bytes, 0, count);
            }
        }
    }

    String address() {
        return "127.0.0.1:" + listener.getLocalPort();
    }

    /** Returns how many there have been. */
    int silenceOpenSockets() {
        silent.addAll(sockets);
        return silent.size();
    }

    void silenceForGood() {
        allSilent = true;
    }

    @Override
    public void close() throws IOException {
        listener.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }
}
