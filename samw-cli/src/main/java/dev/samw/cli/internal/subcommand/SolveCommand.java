package dev.samw.cli.internal.subcommand;

import dev.samw.app.internal.command.Request;
import dev.samw.app.internal.command.SolveRequest;
import dev.samw.app.internal.input.SearchSpec;
import dev.samw.internal.request.FailurePolicy;
import dev.samw.internal.request.Setting;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Find the best policy, its value and its optimality gap.")
public final class SolveCommand implements Subcommand {

  @Mixin private final ModelOptions model = new ModelOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final ReportOptions report = new ReportOptions();
  @Mixin private final SearchOptions search = new SearchOptions();

  @Option(
      names = "--vary",
      paramLabel = "NAME=VALUES",
      description =
          "Solve for each value of a constant: 1,2,5 or '1..10 step 1'. Twice gives a grid.")
  List<String> vary = new ArrayList<>();

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "Also list the N best policies, each compared with the winner.")
  @Nullable Integer top;

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Save the result, or each case or rank, as a row of CSV or xlsx.")
  @Nullable Path table;

  @Mixin private final ProgramOptions program = new ProgramOptions();

  @Option(
      names = "--on-failure",
      paramLabel = "stop|skip",
      description = "If one of its simulations fails: stop (the default), or skip that policy.")
  @Nullable FailurePolicy onFailure;

  @Override
  public Request toRequest() {
    SearchSpec spec =
        search.toSpec(
            program
                .toSettings()
                .withOptional(Setting.TOP, top)
                .withOptional(Setting.ON_FAILURE, onFailure));
    return new SolveRequest(
        model.toSpec(), spec, vary, program.toSpec(), table, output.toSpec(report));
  }
}
