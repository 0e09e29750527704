package dev.interlace.cli;

import dev.interlace.cli.admin.AdminCommand;
import dev.interlace.server.app.CommandLines;
import dev.interlace.server.app.ServeCommand;
import dev.interlace.server.tls.CertsCommand;
import dev.interlace.simulator.fleet.ServerLostException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The interlace command. */
@Command(
        name = "interlace",
        description = "Routes automated vehicles and times them through intersections with no signals.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = CommandLines.Version.class,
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

    private Interlace() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        return CommandLines.of(new Interlace()).setExecutionExceptionHandler(Interlace::onFailure);
    }

    private static int onFailure(Exception e, CommandLine command, ParseResult parsed) throws Exception {
        if (e instanceof ServerLostException) {
            CommandLines.complain(command.getErr(), String.valueOf(e.getMessage()));
            return UNSOUND;
        }
        return CommandLines.onFailure(e, command, parsed);
    }
}
