package dev.interlace.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.HostAndPort;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A read-only HTTP server. Each request has a thread, so that a slow reader holds up nobody else. */
public final class HttpPort implements AutoCloseable {
    private static final String TEXT = "text/plain; charset=utf-8";

    static {
        // The JDK's server takes its limits from system properties alone, and by default has none.
        Map.of(
                        "jdk.httpserver.maxConnections", "128",
                        "sun.net.httpserver.maxReqTime", "10",
                        "sun.net.httpserver.maxRspTime", "60",
                        "sun.net.httpserver.nodelay", "true")
                .forEach(System.getProperties()::putIfAbsent);
    }

    private final HttpServer server;
    private final String host;
    private final Map<String, HttpHandler> handlersByPath = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setNameFormat("interlace-http-%d")
            .setDaemon(true)
            .build());

    public HttpPort(InetSocketAddress address) throws IOException {
        host = address.getHostString();
        server = HttpServer.create(address, 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Answers GET for exactly that path. */
    public void get(String path, HttpHandler handler) {
        handlersByPath.put(path, handler);
    }

    public String url() {
        return "http://" + HostAndPort.fromParts(host, server.getAddress().getPort()) + "/";
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            HttpHandler handler = handlersByPath.get(exchange.getRequestURI().getPath());
            if (!exchange.getRequestMethod().equals("GET")
                    && !exchange.getRequestMethod().equals("HEAD")) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                sendText(exchange, 405, "this port is read-only");
            } else if (handler == null) {
                sendText(exchange, 404, "no such page");
            } else {
                handler.handle(exchange);
            }
        }
    }

    public static void sendText(HttpExchange exchange, int status, String line) throws IOException {
        send(exchange, status, TEXT, (line + "\n").getBytes(UTF_8));
    }

    public static void send(HttpExchange exchange, int status, String contentType, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", contentType);
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        if (!headOnly) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
