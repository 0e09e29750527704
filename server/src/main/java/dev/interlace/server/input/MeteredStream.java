package dev.interlace.server.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongConsumer;
import java.util.zip.ZipException;

/** Tells a watcher how many bytes have been read so far. The watcher stops the reading by throwing. */
final class MeteredStream extends InputStream {
    private final InputStream in;
    private final LongConsumer watcher;
    private long count;

    MeteredStream(InputStream in, LongConsumer watcher) {
        this.in = in;
        this.watcher = watcher;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        try {
            int read = in.read(buffer, offset, length);
            count += Math.max(0, read);
            watcher.accept(count);
            return read;
        } catch (EOFException e) {
            // The XML parser takes an EOFException for the normal end of the file, which would hide a cut gzip stream.
            throw new ZipException("it is cut short");
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
