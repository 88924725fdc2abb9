package dev.samw.app.internal.command;

import dev.samw.InvalidInputException;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.ComparedMethodParser;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.compare.ComparedMethod;
import dev.samw.internal.compare.Comparison;
import dev.samw.internal.compare.ComparisonRun;
import dev.samw.internal.request.Settings;
import dev.samw.internal.request.Task;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.process.FiniteHorizonMdp;
import dev.samw.report.internal.result.ComparisonReport;
import java.util.List;

/// Runs several methods at growing budgets, with `replications` runs at each.
///
/// @param methods labels such as `samw:beta=2`, or empty for those that apply to the model
/// @param shared the settings for every method that supports them
/// @param budgets in simulated periods, or empty for the default
public record CompareRequest(
    ModelSpec model,
    List<String> methods,
    Settings shared,
    List<Long> budgets,
    int replications,
    RunSpec run,
    OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    CheckedModel loaded = model.load();
    var builder = new ResultBuilder(output, model.listFiles(loaded), session);
    List<String> labels = methods.isEmpty() ? listDefaultMethods(loaded) : methods;
    List<ComparedMethod> compared = ComparedMethodParser.parse(labels, shared);
    Task task = run.compile(loaded, session).task();
    Comparison comparison =
        ComparisonRun.run(
            task, compared, budgets, replications, run.settings(), session.createOptions());
    return builder.build(new ComparisonReport(loaded, comparison));
  }

  private static List<String> listDefaultMethods(CheckedModel model) {
    if (model.policies().hasReal() || !model.criteria().isUnconstrainedMean()) {
      return List.of("continuous");
    }
    try {
      FiniteHorizonMdp.ofChoices(model);
      return List.of("samw", "samw-sampled", "ams", "nms");
    } catch (InvalidInputException _) {
      return List.of("samw", "samw-sampled");
    }
  }
}
