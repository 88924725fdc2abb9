package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.ExactRequest;
import dev.samw.app.internal.command.Request;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "exact",
    description = "Compute the optimal value over all policies, by dynamic programming.")
public final class ExactCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "Evaluate this policy: a saved result, or values such as S=15,20,20.")
  List<String> policy = new ArrayList<>();

  @Option(
      names = "--long-run",
      description =
          "Ignore the horizon: give the mean per period, or the infinite-horizon discounted value.")
  boolean longRun;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Write the action for each period and state to CSV.")
  @Nullable Path table;

  @Mixin private final OutputOptions output = new OutputOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Stop after this long, such as 30s or 5m (default: 10m).")
  @Nullable Duration timeLimit;

  @Option(names = "--threads", paramLabel = "N", description = "Threads (default: all cores).")
  @Nullable Integer threads;

  @Override
  public Request toRequest() {
    Settings settings =
        Settings.NONE
            .withOptional(Setting.TIME_LIMIT, timeLimit)
            .withOptional(Setting.THREADS, threads);
    return new ExactRequest(model.toSpec(), policy, longRun, settings, table, output.toSpec());
  }
}
