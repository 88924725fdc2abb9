package dev.samw.cli.internal.subcommand;

import dev.samw.Tolerance;
import dev.samw.app.internal.command.LearnRequest;
import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.request.Settings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "learn",
    description = "Learn the rule itself: the best action as a function of the state.")
public final class LearnCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--tolerance",
      paramLabel = "GAP",
      description =
          "A loss that a simpler rule is worth, such as 0.5%% or 2. A smaller one trains for longer (default: 0.1%%).")
  @Nullable Tolerance tolerance;

  @Option(
      names = "--print-model",
      description = "Print a model file with the rule written in, instead of the result.")
  boolean printModel;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();
  @Mixin private final RunOptions run = new RunOptions();
  @Mixin private final SparkOptions spark = new SparkOptions();

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Save progress there, and resume from it if it exists.")
  @Nullable Path checkpoint;

  @Override
  public Request toRequest() {
    output.requireOnePrintout(printModel, Code.UNUSED_SETTING);
    RunSpec spec = run.toSpec(Settings.NONE, spark.master);
    return new LearnRequest(
        model.toSpec(), tolerance, printModel, spec, checkpoint, output.toSpec(report));
  }
}
