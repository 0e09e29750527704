package dev.interlace.server.app;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.LoggerFactory;

/**
 * Sends the log to standard error. A file named by the logback.configurationFile property takes its place. The
 * interlace command declares this class as Logback's service, which starts faster than parsing XML. The server's jar
 * does not, as that would take over the log of a program that embeds it.
 */
public final class Logging extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (isConfiguredByUser()) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(loggers);
        encoder.setPattern("%date{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %message%n");
        encoder.start();
        ConsoleAppender<ILoggingEvent> appender = new ConsoleAppender<>();
        appender.setContext(loggers);
        appender.setTarget("System.err");
        appender.setEncoder(encoder);
        appender.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.INFO);
        root.addAppender(appender);
        // Ratis tells of every setting and every lost message, with a stack trace.
        loggers.getLogger("org.apache.ratis").setLevel(Level.ERROR);
        // These say why a leader has stepped down, such as for a pause of its process.
        loggers.getLogger("org.apache.ratis.server.RaftServer").setLevel(Level.WARN);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** For a program that does not declare the service. */
    static void install() {
        if (!isConfiguredByUser() && LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
            loggers.reset();
            new Logging().configure(loggers);
        }
    }

    /** For commands whose output is their own summary. */
    public static void warningsOnly() {
        if (!isConfiguredByUser() && LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
            root.setLevel(Level.WARN);
        }
    }

    /** The libraries stay as they are. */
    static void setOurLevel(ServeCommand.LogLevel level) {
        if (!isConfiguredByUser() && LoggerFactory.getLogger("dev.interlace") instanceof Logger ours) {
            ours.setLevel(Level.valueOf(level.name()));
        }
    }

    private static boolean isConfiguredByUser() {
        return System.getProperty("logback.configurationFile") != null;
    }
}
