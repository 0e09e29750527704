package dev.interlace.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Finds the calls of interlace in shell text, and puts them to the real command line without running them. */
final class ShellExamples {
    /** A call starts a line or follows a prompt, an operator or a variable, and ends at an operator or a comment. */
    private static final Pattern CALL = Pattern.compile(
            "(?m)(?:(?:^|[$(&|;]|=\\S*) *(?:\\S*bin/)?|\\S*bin/)interlace +((?:\"[^\"]*\"|'[^']*'|[^\\n&|;>)#])*)");

    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    private ShellExamples() {}

    /** The arguments of each call. */
    static List<List<String>> callsIn(String shell) {
        return CALL.matcher(shell.replaceAll("\\\\\\R", " "))
                .results()
                .map(call -> words(call.group(1)))
                .toList();
    }

    /** All that the parser has against the arguments. */
    static List<Exception> faultsOf(List<String> arguments) {
        List<Exception> faults = new ArrayList<>();
        for (ParseResult level = parse(arguments); level != null; level = level.subcommand()) {
            faults.addAll(level.errors());
        }
        return faults;
    }

    static ParseResult parse(List<String> arguments) {
        // With no provider, neither the environment nor a file of --config is read.
        CommandLine interlace = Interlace.commandLine().setDefaultValueProvider(null);
        withSubcommands(interlace)
                .forEach(command -> command.getCommandSpec().parser().collectErrors(true));
        return interlace.parseArgs(arguments.toArray(String[]::new));
    }

    static List<CommandLine> withSubcommands(CommandLine command) {
        List<CommandLine> all = new ArrayList<>(List.of(command));
        command.getSubcommands().values().forEach(child -> all.addAll(withSubcommands(child)));
        return all;
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(MatchResult::group)
                .map(word -> word.replaceAll("[\"']", ""))
                .toList();
    }
}
