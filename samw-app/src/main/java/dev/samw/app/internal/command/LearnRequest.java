package dev.samw.app.internal.command;

import dev.samw.Tolerance;
import dev.samw.app.internal.command.ResultBuilder.PolicyPage;
import dev.samw.app.internal.execution.Session;
import dev.samw.app.internal.input.FileRoles;
import dev.samw.app.internal.input.ModelSpec;
import dev.samw.app.internal.input.RunSpec;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.rule.RuleTemplate;
import dev.samw.report.internal.result.LearnReport;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/// Learns a rule: the action as a function of the state.
///
/// @param tolerance the loss that a simpler rule is worth, or null for the default
/// @param printModel whether to return a model file that holds the rule
public record LearnRequest(
    ModelSpec model,
    @Nullable Tolerance tolerance,
    boolean printModel,
    RunSpec run,
    @Nullable Path checkpoint,
    OutputSpec output)
    implements Request {

  @Override
  public CommandResult execute(Session session) {
    CheckedModel loaded = model.load();
    RuleTemplate.requireLearnable(loaded);
    FileRoles files = model.listFiles(loaded).addOutput("checkpoint", checkpoint);
    var builder = new ResultBuilder(output, files, session);
    Task baseline = loaded.hasRules() ? run.compile(loaded, session).task() : null;
    LearnReport report =
        run.execute(
            Simulator.Kind.COMPILED,
            session,
            options -> new LearnPipeline(this, session, options).learn(loaded, baseline));
    return builder
        .modelText(printModel ? report.rule().formatModel(loaded) : null)
        .policyPage(() -> {
          Task learned = run.compile(report.rule().applyTo(loaded), session).task();
          return new PolicyPage(report, learned, report.result(), run.settings());
        })
        .build(report);
  }
}
