package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.EvaluateRequest;
import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.request.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "evaluate", description = "Evaluate one policy, alone or against another.")
public final class EvaluateCommand implements Subcommand {
  @Mixin private final ModelOptions model = new ModelOptions();

  @Option(
      names = "--policy",
      paramLabel = "POLICY",
      description = "A saved result, or values such as S=15,20,20. Repeat it for each parameter.")
  List<String> policy = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "POLICY",
      description = "A second policy, to compare with on common random numbers.")
  List<String> against = new ArrayList<>();

  @Option(names = "--paths", paramLabel = "N", description = "Sample paths (default: 100000).")
  @Nullable Long paths;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write the first sample paths to CSV, a row for each period.")
  @Nullable Path trace;

  @Option(names = "--trace-paths", paramLabel = "N", description = "How many (default: 10).")
  @Nullable Integer tracePaths;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();
  @Mixin private final RunOptions run = new RunOptions();
  @Mixin private final SparkOptions spark = new SparkOptions();
  @Mixin private final ProgramOptions program = new ProgramOptions();

  @Override
  public Request toRequest() {
    RunSpec spec =
        run.toSpec(program.toSettings().withOptional(Setting.PATHS, paths), spark.master);
    return new EvaluateRequest(
        model.toSpec(),
        policy,
        against,
        spec,
        program.toSpec(),
        trace,
        tracePaths,
        output.toSpec(report));
  }
}
