package dev.interlace.server.app;

import com.google.common.base.Throwables;
import dev.interlace.server.rpc.ClientText;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.slf4j.LoggerFactory;

/**
 * Takes the log of gRPC, and of Ratis's copy, into ours. By itself it prints a stack trace for each oversized or
 * malformed message.
 */
final class GrpcLog extends Handler {
    /** A logger that nobody holds is collected, and its settings with it. */
    private static final List<Logger> GRPC =
            List.of(Logger.getLogger("io.grpc"), Logger.getLogger("org.apache.ratis.thirdparty.io.grpc"));

    private static final org.slf4j.Logger LOG = LoggerFactory.getLogger(GrpcLog.class);

    private final LogThrottle throttle = new LogThrottle();

    private GrpcLog() {}

    static synchronized void install() {
        for (Logger logger : GRPC) {
            if (logger.getUseParentHandlers()) {
                logger.setUseParentHandlers(false);
                logger.addHandler(new GrpcLog());
            }
        }
    }

    @Override
    public void publish(LogRecord record) {
        boolean warns = record.getLevel().intValue() >= Level.WARNING.intValue();
        throttle.pass(() -> ClientText.quoted(describe(record)), warns ? LOG::warn : LOG::info);
    }

    private static String describe(LogRecord record) {
        String message = new SimpleFormatter().formatMessage(record);
        return record.getThrown() == null ? message : Throwables.getRootCause(record.getThrown()) + "; " + message;
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
