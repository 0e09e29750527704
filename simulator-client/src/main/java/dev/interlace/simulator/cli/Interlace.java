package dev.interlace.simulator.cli;

import com.google.common.base.CharMatcher;
import dev.interlace.server.app.ServeCommand;
import dev.interlace.server.input.InputException;
import dev.interlace.server.tls.CertsCommand;
import dev.interlace.simulator.admin.AdminCommand;
import dev.interlace.simulator.fleet.ServerLostException;
import java.io.PrintWriter;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The interlace command. */
@Command(
        name = "interlace",
        description = "Routes automated vehicles and times them through intersections with no signals.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Interlace.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            DemoCommand.class,
            SimulateCommand.class,
            ServeCommand.class,
            FleetCommand.class,
            InspectCommand.class,
            AdminCommand.class,
            CertsCommand.class,
            StudyCommand.class,
            TortureCommand.class,
            CompletionCommand.class
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace simulate --report run.html",
            "  interlace serve --net town.net.xml",
            "  interlace fleet --server 127.0.0.1:50051 --random-trips 500",
            "  interlace simulate --help"
        })
public final class Interlace {
    static final int SOUND = 0;
    static final int UNSOUND = 1;
    static final int BAD_INPUT = 2;

    private static final CharMatcher BREAKS = CharMatcher.javaIsoControl().or(CharMatcher.whitespace());

    /** Reads the version from the jar's manifest. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Interlace.class.getPackage().getImplementationVersion();
            return new String[] {"interlace " + (version == null ? "(not packaged)" : version)};
        }
    }

    private Interlace() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Interlace())
                .setExpandAtFiles(false)
                .setExecutionStrategy(Interlace::execute)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Interlace::onBadFlags)
                .setExecutionExceptionHandler(Interlace::onFailure);
    }

    private static int execute(ParseResult parsed) {
        if (parsed.hasSubcommand() && parsed.subcommand().commandSpec().userObject() instanceof ServeCommand serve) {
            Logging.setOurLevel(serve.logLevel());
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Prints one line, whatever the ids and file names in it hold. */
    static void complain(PrintWriter err, String message) {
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

    private static int onFailure(Exception e, CommandLine command, ParseResult parsed) throws Exception {
        if (!(e instanceof InputException || e instanceof ServerLostException)) {
            throw e; // A fault of ours, for which the stack trace is wanted.
        }
        complain(command.getErr(), String.valueOf(e.getMessage()));
        return e instanceof InputException ? BAD_INPUT : UNSOUND;
    }
}
