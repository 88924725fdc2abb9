package dev.samw.cli.internal;

import dev.samw.Tolerance;
import dev.samw.app.internal.command.CommandResult;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.ValueParser;
import dev.samw.cli.internal.subcommand.ActCommand;
import dev.samw.cli.internal.subcommand.CheckCommand;
import dev.samw.cli.internal.subcommand.CompareCommand;
import dev.samw.cli.internal.subcommand.EvaluateCommand;
import dev.samw.cli.internal.subcommand.ExactCommand;
import dev.samw.cli.internal.subcommand.LearnCommand;
import dev.samw.cli.internal.subcommand.PlanCommand;
import dev.samw.cli.internal.subcommand.SolveCommand;
import dev.samw.cli.internal.subcommand.Subcommand;
import dev.samw.cli.internal.terminal.Terminal;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.ValueRange;
import dev.samw.report.internal.format.Release;
import dev.samw.report.internal.result.Report;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/// Translates a command line into a request, and its result into output and an exit code.
@Command(
    name = "samw",
    commandListHeading = "%nCommands:%n",
    optionListHeading = "%n",
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Simulation optimization: finds the best policy for a decision under uncertainty.",
    footer = "%nRun 'samw COMMAND --help' for a command's flags.")
final class SamwCommand {
  private static final String JSON_ERRORS = "--json-errors";

  /// In the order of the help.
  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          LearnCommand.class,
          EvaluateCommand.class,
          CheckCommand.class,
          ExactCommand.class,
          CompareCommand.class,
          ActCommand.class,
          PlanCommand.class,
          CompletionCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Option(
      names = JSON_ERRORS,
      scope = ScopeType.INHERIT,
      order = Integer.MAX_VALUE - 1,
      description = "Report errors on standard error as a list in JSON.")
  boolean jsonErrors;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /// Runs one command line, and returns its exit code.
  static int run(Terminal terminal, String... args) {
    if (args.length > 0 && args[0].equals("help")) {
      return args.length == 1 ? run(terminal, "--help") : run(terminal, args[1], "--help");
    }
    if (args.length == 1 && args[0].equals("version")) {
      return run(terminal, "--version");
    }
    // Found before parsing, since it also applies to a command line that cannot be parsed.
    if (List.of(args).contains(JSON_ERRORS)) {
      terminal.useJsonErrors();
    }
    try {
      CommandLine line = createCommandLine(args.length == 0 ? "" : args[0]);
      return ExitCodes.reportResult(terminal, execute(terminal, line, line.parseArgs(args)));
    } catch (RuntimeException | Error e) {
      return ExitCodes.reportFailure(terminal, e);
    }
  }

  /// Returns the failures to save the files of a result that was printed.
  private static List<Throwable> execute(Terminal terminal, CommandLine line, ParseResult parsed) {
    var help = new StringWriter();
    line.setOut(new PrintWriter(help));
    if (CommandLine.printHelpIfRequested(parsed)) {
      terminal.printOutput(help.toString());
    } else if (!parsed.hasSubcommand()) {
      throw new ParameterException(line, "Give a command.\n\n" + line.getHelp().commandList());
    } else if (parsed.subcommand().commandSpec().userObject() instanceof Subcommand command) {
      CommandResult result = command.toRequest().execute(new Session(terminal));
      printResult(terminal, result, parsed.subcommand().matchedOptionValue("--json", false));
      return result.saveFiles();
    } else {
      terminal.printOutput(CompletionCommand.generateScript());
    }
    return List.of();
  }

  private static void printResult(Terminal terminal, CommandResult result, boolean json) {
    Report report = result.report();
    SettingFormatter formatter = terminal.formatter();
    if (result.modelText() != null) {
      terminal.printOutput(result.modelText());
    } else {
      terminal.printOutput(json ? report.toJson() + "\n" : report.toText(formatter));
    }
    List<String> warnings =
        report.collectWarnings().stream().map(warning -> warning.format(formatter)).toList();
    terminal.showWarnings(warnings, result.modelText() == null);
  }

  /// Returns a parser of only the command `name`, since reading annotations is slow, or of all
  /// commands if none has that name.
  static CommandLine createCommandLine(String name) {
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(name))
            .toList();
    var line = new CommandLine(new SamwCommand());
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    line.getCommandSpec().version("samw " + Release.readVersion());
    line.getSubcommands().values().forEach(command -> layOutHelp(command.getCommandSpec()));
    return line.setExpandAtFiles(false)
        .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
        .setUsageHelpLongOptionsMaxWidth(24)
        .registerConverter(Integer.class, ValueParser::parseInt)
        .registerConverter(int.class, ValueParser::parseInt)
        .registerConverter(Long.class, ValueParser::parseLong)
        .registerConverter(Double.class, ValueParser::parseNumber)
        .registerConverter(Duration.class, ValueParser::parseDuration)
        .registerConverter(Method.class, Method::fromLabel)
        .registerConverter(Tolerance.class, ValueParser::parseTolerance)
        .registerConverter(ValueRange.class, ValueParser::parseRange)
        .registerConverter(Path.class, ValueParser::parsePath);
  }

  private static void layOutHelp(CommandSpec command) {
    command.usageMessage().sortOptions(false).abbreviateSynopsis(true).parameterListHeading("%n");
  }
}
