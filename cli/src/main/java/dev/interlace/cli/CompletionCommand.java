package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Shell completion, made from the commands as they are. */
@Command(
        name = "completion",
        description = {
            "Prints a script that completes commands and flags in bash and zsh.",
            "To have it in every shell, put the first example in ~/.bashrc or ~/.zshrc."
        },
        footerHeading = "%nExamples:%n",
        footer = {"  source <(interlace completion)", "  interlace completion > /etc/bash_completion.d/interlace"})
final class CompletionCommand implements Runnable {
    @Spec
    private @Nullable CommandSpec command;

    @Override
    public void run() {
        CommandSpec root = requireNonNull(command).root();
        PrintWriter out = root.commandLine().getOut();
        // Not println: a shell cannot read the line ends of Windows.
        out.print(AutoComplete.bash(root.name(), root.commandLine()));
        out.flush();
    }
}
