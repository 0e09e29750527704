package dev.interlace.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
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

    /** A page may load this port's own files and nothing else, and can turn no text into markup. */
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
                            + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
                            + "require-trusted-types-for 'script'; trusted-types 'none'",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Referrer-Policy", "no-referrer",
            "Cache-Control", "no-store",
            "X-Content-Type-Options", "nosniff");

    /** The JDK copies each write whole, twice, into buffers that it keeps for the connection and for the thread. */
    private static final int WRITE_BYTES = 32 * 1024;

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
    private final InetSocketAddress address;
    private final Map<String, HttpHandler> handlersByPath = new ConcurrentHashMap<>();
    private final Map<String, HttpHandler> handlersByFolder = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setNameFormat("interlace-http-%d")
            .setDaemon(true)
            .build());

    public HttpPort(InetSocketAddress address) throws IOException {
        this.address = address;
        server = HttpServer.create(address, 0);
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Answers GET for exactly that path. */
    public void get(String path, HttpHandler handler) {
        handlersByPath.put(path, handler);
    }

    /** Answers GET for the paths in that folder, which ends in a slash, that have no handler of their own. */
    public void getUnder(String folder, HttpHandler handler) {
        handlersByFolder.put(folder, handler);
    }

    public String url() {
        return "http://"
                + HostAndPort.fromParts(
                        address.getHostString(), server.getAddress().getPort()) + "/";
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = Strings.nullToEmpty(exchange.getRequestURI().getPath());
            HttpHandler handler = handlersByPath.getOrDefault(
                    path, handlersByFolder.get(path.substring(0, path.lastIndexOf('/') + 1)));
            if (!HostCheck.allows(address, exchange.getRequestHeaders().getFirst("Host"))) {
                sendText(exchange, 403, "this port is on loopback, and answers only to localhost or an IP address");
            } else if (!exchange.getRequestMethod().equals("GET")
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
        HEADERS.forEach(exchange.getResponseHeaders()::set);
        boolean headOnly = exchange.getRequestMethod().equals("HEAD");
        exchange.sendResponseHeaders(status, headOnly ? -1 : body.length);
        for (int at = 0; !headOnly && at < body.length; at += WRITE_BYTES) {
            exchange.getResponseBody().write(body, at, Math.min(WRITE_BYTES, body.length - at));
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
