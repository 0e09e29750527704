package dev.interlace.server.web;

import com.google.common.io.Files;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;

/** The live map's own files, served from the jar as they were written. */
final class PageFiles {
    /** No name that matches can leave the page's folder. */
    private static final Pattern NAME = Pattern.compile("[a-z-]+\\.[a-z]+");

    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    private PageFiles() {}

    static void send(HttpExchange exchange, String name) throws IOException {
        String type = NAME.matcher(name).matches() ? TYPES.get(Files.getFileExtension(name)) : null;
        try (InputStream file = type == null ? null : PageFiles.class.getResourceAsStream("page/" + name)) {
            if (type == null || file == null) {
                HttpPort.sendText(exchange, 404, "no such page");
            } else {
                HttpPort.send(exchange, 200, type, file.readAllBytes());
            }
        }
    }
}
