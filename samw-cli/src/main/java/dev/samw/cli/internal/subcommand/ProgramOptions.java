package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.input.ProgramSpec;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/// The flags that replace a model's dynamics with an external program.
final class ProgramOptions {
  @Option(
      names = "--exec",
      paramLabel = "COMMAND",
      description = "Simulate with your own program, which answers lines of JSON with numbers.")
  @Nullable String command;

  @Option(
      names = "--exec-timeout",
      paramLabel = "TIME",
      description = "Timeout of each of its responses (default: 5m).")
  @Nullable Duration timeout;

  @Option(
      names = "--exec-batch",
      paramLabel = "N",
      description = "Send it lists of up to N requests, which it answers with lists.")
  @Nullable Integer batch;

  @Option(
      names = "--deterministic",
      description = "Declare that nothing in it is random, so that its responses are exact.")
  boolean deterministic;

  Settings toSettings() {
    return Settings.NONE.withOptional(Setting.DETERMINISTIC, deterministic ? true : null);
  }

  ProgramSpec toSpec() {
    return new ProgramSpec(command, timeout, batch, deterministic);
  }
}
