package dev.samw.cli.internal;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import picocli.CommandLine;

/// A command that the manual prints.
///
/// @param typed its text, with the prompt and the line breaks
/// @param shown the output that the page shows under it, if it is in a transcript
record ShellCommand(String typed, Optional<String> shown) {
  private static final String LINES = "(?:.*\\\\\n)*.*\n";
  private static final Pattern SCRIPT = Pattern.compile("(?m)^ *[^#\\s]" + LINES);
  private static final Pattern TRANSCRIPT =
      Pattern.compile("(?m)^(\\$ " + LINES + ")((?:(?!\\$ ).*\n)*)");
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\"([^\"]*)\"|\\S+");
  private static final Pattern VARIABLES = Pattern.compile("^(\\$ )?([A-Z_]+=('[^']*'|\\S*) )*");
  private static final Pattern LAUNCHER = Pattern.compile("(.*/)?samw(\\.jar|-spark\\.jar)?");

  static List<ShellCommand> inScript(String script) {
    return SCRIPT
        .matcher(script)
        .results()
        .map(match -> new ShellCommand(match.group(), Optional.empty()))
        .toList();
  }

  static List<ShellCommand> inTranscript(String transcript) {
    return TRANSCRIPT
        .matcher(transcript)
        .results()
        .map(match -> new ShellCommand(match.group(1), Optional.of(match.group(2))))
        .toList();
  }

  /// Returns samw's commands, to parse with and not to run.
  static CommandLine parser() {
    return SamwCommand.createCommandLine("");
  }

  /// Returns the program and its arguments, without quotes, variables and a comment.
  List<String> words() {
    String line = VARIABLES.matcher(typed.replace("\\\n", " ").strip()).replaceFirst("");
    return WORD.matcher(line)
        .results()
        .takeWhile(word -> !word.group().startsWith("#"))
        .map(word -> word.group(1) != null ? word.group(1) : word.group().replace("\"", ""))
        .toList();
  }

  /// Returns what is passed to samw, which is nothing where another program is called.
  List<String> arguments() {
    return words().stream()
        .dropWhile(word -> !LAUNCHER.matcher(word).matches())
        .skip(1)
        .takeWhile(word -> !word.equals(">"))
        .toList();
  }

  /// Returns the file to which the output is sent.
  Optional<String> redirection() {
    return words().stream().dropWhile(word -> !word.equals(">")).skip(1).findFirst();
  }

  /// Tells whether it calls samw and needs neither a cluster nor the reader's own model.
  boolean isRunnable() {
    List<String> arguments = arguments();
    return !arguments.isEmpty()
        && !arguments.contains("--spark")
        && !arguments.contains("study.yaml");
  }
}
