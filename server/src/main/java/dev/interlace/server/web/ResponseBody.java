package dev.interlace.server.web;

import com.google.common.base.Suppliers;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** An answer that any number of readers share, so that one who stalls holds no copy of its own. */
final class ResponseBody {
    private static final int WORTH_ZIPPING_BYTES = 32 * 1024;

    private final String contentType;
    private final byte[] bytes;
    private final Supplier<byte[]> zipped = Suppliers.memoize(this::zip);

    ResponseBody(String contentType, byte[] bytes) {
        this.contentType = contentType;
        this.bytes = bytes;
    }

    byte[] bytes() {
        return bytes;
    }

    /** {@code lastMoment} adds the headers that must not wait for the body to be zipped. */
    void send(HttpExchange exchange, Consumer<Headers> lastMoment) throws IOException {
        String accepted = String.valueOf(exchange.getRequestHeaders().getFirst("Accept-Encoding"));
        boolean zip = bytes.length >= WORTH_ZIPPING_BYTES && accepted.contains("gzip");
        if (zip) {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
        }
        byte[] sent = zip ? zipped.get() : bytes;
        lastMoment.accept(exchange.getResponseHeaders());
        HttpPort.send(exchange, 200, contentType, sent);
    }

    private byte[] zip() {
        ByteArrayOutputStream result = new ByteArrayOutputStream(bytes.length / 3);
        try (GZIPOutputStream out = new FastGzip(result)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return result.toByteArray();
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(ByteArrayOutputStream out) throws IOException {
            super(out, WORTH_ZIPPING_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
