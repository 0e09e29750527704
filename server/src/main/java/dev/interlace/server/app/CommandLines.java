package dev.interlace.server.app;

import com.google.common.base.CharMatcher;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.UserPaths;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** How every command of Interlace reads its flags, and how it reports input that it cannot use. */
public final class CommandLines {
    public static final int BAD_INPUT = 2;

    private static final CharMatcher BREAKS = CharMatcher.javaIsoControl().or(CharMatcher.whitespace());

    /** As the jar's manifest gives it. */
    static String release() {
        return Objects.toString(CommandLines.class.getPackage().getImplementationVersion(), "(not packaged)");
    }

    /** Reads the version from the jar's manifest. */
    public static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"interlace " + release()};
        }
    }

    private CommandLines() {}

    public static CommandLine of(Object command) {
        return new CommandLine(command)
                .setExpandAtFiles(false)
                .registerConverter(Path.class, UserPaths::of)
                .setExecutionStrategy(CommandLines::execute)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(CommandLines::onBadFlags)
                .setExecutionExceptionHandler(CommandLines::onFailure);
    }

    private static int execute(ParseResult parsed) {
        if (parsed.hasSubcommand() && parsed.subcommand().commandSpec().userObject() instanceof ServeCommand serve) {
            Logging.setOurLevel(serve.logLevel());
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Prints one line, whatever the ids and file names in it hold. */
    public static void complain(PrintWriter err, String message) {
        err.println("interlace: " + BREAKS.trimAndCollapseFrom(message, ' '));
        err.flush();
    }

    private static int onBadFlags(ParameterException e, String[] args) {
        CommandLine command = e.getCommandLine();
        if (e.getCause() instanceof InputException settings) {
            complain(command.getErr(), String.valueOf(settings.getMessage()));
            return BAD_INPUT;
        }
        String cause = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
        complain(command.getErr(), cause + "; see " + command.getCommandSpec().qualifiedName() + " --help");
        return BAD_INPUT;
    }

    /** Anything but bad input is a fault of ours, for which the stack trace is wanted. */
    public static int onFailure(Exception e, CommandLine command, ParseResult parsed) throws Exception {
        if (!(e instanceof InputException)) {
            throw e;
        }
        complain(command.getErr(), String.valueOf(e.getMessage()));
        return BAD_INPUT;
    }
}
