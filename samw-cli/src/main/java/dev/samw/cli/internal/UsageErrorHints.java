package dev.samw.cli.internal;

import dev.samw.InvalidInputException;
import dev.samw.cli.internal.terminal.Terminal;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Spelling;
import dev.samw.report.internal.format.TextFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/// Explains arguments that could not be parsed, in the terms of the user of `terminal`.
record UsageErrorHints(Terminal terminal) {
  DiagnosticMessage explain(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String help = terminal.formatUsageHint(command.qualifiedName());
    if (error.getCause() instanceof InvalidInputException invalid) {
      DiagnosticMessage first = DiagnosticMessage.listFrom(invalid).getFirst();
      return first.withRemedy(first.remedyMessage(), " ", help);
    }
    String cause =
        switch (error) {
          case UnmatchedArgumentException e when !e.getUnmatched().isEmpty() ->
              describeUnmatched(e.getUnmatched().getFirst(), command);
          case OverwrittenOptionException e when e.getOverwritten() instanceof OptionSpec option ->
              formatFlag(option.longestName()) + " can be given only once.";
          case MissingParameterException e
              when e.getMissing().getFirst() instanceof OptionSpec option ->
              formatFlag(option.longestName()) + " needs a value.";
          case ParameterException e
              when e.getArgSpec() instanceof OptionSpec option && e.getCause() != null ->
              "Invalid value for "
                  + formatFlag(option.longestName())
                  + ": "
                  + e.getCause().getMessage();
          default -> String.valueOf(error.getMessage()).stripTrailing();
        };
    return DiagnosticMessage.of(Code.USAGE, cause).withRemedy(help);
  }

  private String describeUnmatched(String word, CommandSpec command) {
    Map<String, CommandLine> commands = SamwCommand.createCommandLine("").getSubcommands();
    if (command.parent() != null) {
      return word.startsWith("-")
          ? describeUnknownFlag(word.split("=", 2)[0], command, commands)
          : "'"
              + word
              + "' belongs to no flag. Put quotes around a value that has spaces, and repeat a flag for each of its values.";
    }
    if (word.startsWith("-") || word.endsWith(".yaml") || word.endsWith(".yml")) {
      return "The command comes first, as in: samw solve MODEL --json";
    }
    String suggestion = Spelling.suggest(word, commands.keySet(), "The commands are");
    return "There is no command '" + word + "'. " + suggestion;
  }

  private String describeUnknownFlag(
      String flag, CommandSpec command, Map<String, CommandLine> commands) {
    String message =
        command.name() + " has no " + terminal.getSettingNoun() + " " + formatFlag(flag) + ".";
    List<String> flags = listFlags(command);
    Optional<String> longer =
        flags.stream().filter(known -> flag.length() > 3 && known.startsWith(flag)).findFirst();
    List<String> owners =
        commands.values().stream()
            .filter(other -> listFlags(other.getCommandSpec()).contains(flag))
            .map(CommandLine::getCommandName)
            .toList();
    if (longer.isEmpty() && !owners.isEmpty()) {
      return message + " It belongs to " + TextFormat.joinList(owners, "and") + ".";
    }
    return longer
        .or(() -> Spelling.findNearest(flag, flags))
        .map(near -> message + " Did you mean " + formatFlag(near) + "?")
        .orElse(message);
  }

  private static List<String> listFlags(CommandSpec command) {
    return command.options().stream()
        .filter(flag -> !flag.hidden())
        .map(OptionSpec::longestName)
        .toList();
  }

  private String formatFlag(String flag) {
    return flag.startsWith("--") ? terminal.formatter().format(flag.substring(2), "") : flag;
  }
}
