package dev.samw.cli.internal;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = {
      "Print a script that completes commands and flags in bash and zsh.",
      "Load it with: source <(samw completion)"
    })
final class CompletionCommand {
  private CompletionCommand() {}

  static String generateScript() {
    return AutoComplete.bash("samw", SamwCommand.createCommandLine(""));
  }
}
