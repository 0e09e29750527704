package dev.interlace.server.app;

import dev.interlace.server.tls.CertsCommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The server as a program of its own, for a host that has none of Interlace's other modules. */
@Command(
        name = "interlace",
        description = "Routes automated vehicles and times them through intersections with no signals.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = CommandLines.Version.class,
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {ServeCommand.class, CertsCommand.class})
public final class ServerMain {
    private ServerMain() {}

    public static void main(String[] args) {
        Logging.install();
        System.exit(CommandLines.of(new ServerMain()).execute(args));
    }
}
