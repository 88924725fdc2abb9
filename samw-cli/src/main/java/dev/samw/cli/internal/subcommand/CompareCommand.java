package dev.samw.cli.internal.subcommand;

import dev.samw.Tolerance;
import dev.samw.app.internal.command.CompareRequest;
import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.ValueRange;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Run methods side by side at growing budgets.")
public final class CompareCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--methods",
      paramLabel = "NAME",
      split = ",",
      description =
          "Methods, each with optional settings, as in samw,samw:beta=2,ams (default:"
              + " samw, samw-sampled, and ams and nms where they apply; continuous for real parameters).")
  List<String> methods = new ArrayList<>();

  @Option(names = "--beta", paramLabel = "B", description = "As in solve, for every samw*.")
  @Nullable Double beta;

  @Option(
      names = "--range",
      paramLabel = "LOW..HIGH",
      description = "As in solve, for every samw* and ams.")
  @Nullable ValueRange range;

  @Option(names = "--epsilon", paramLabel = "E", description = "As in solve, for samw-threshold.")
  @Nullable Double epsilon;

  @Option(names = "--partitions", paramLabel = "N", description = "As in solve, for every samw*.")
  @Nullable Integer partitions;

  @Option(names = "--independent", description = "As in solve, for every samw*.")
  boolean independent;

  @Option(
      names = "--tolerance",
      paramLabel = "GAP",
      description = "As in solve, for race, sweep and continuous.")
  @Nullable Tolerance tolerance;

  @Option(
      names = "--budgets",
      paramLabel = "N",
      split = ",",
      description = "Periods that a run may simulate, as in 1e4,1e5 (default: five to suit).")
  List<Long> budgets = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "Runs of each method at each budget (default: 25).")
  int replications = 25;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();
  @Mixin private final RunOptions run = new RunOptions();

  @Override
  public Request toRequest() {
    Settings shared =
        Settings.NONE
            .withOptional(Setting.RANGE, range)
            .withOptional(Setting.TOLERANCE, tolerance)
            .withOptional(Setting.PARTITIONS, partitions)
            .withOptional(Setting.INDEPENDENT, independent ? true : null)
            .withOptional(Setting.BETA, beta)
            .withOptional(Setting.EPSILON, epsilon);
    RunSpec spec = run.toSpec(Settings.NONE, null);
    return new CompareRequest(
        model.toSpec(), methods, shared, budgets, replications, spec, output.toSpec(report));
  }
}
