package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.optimum.longrun.LongRunSolution;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.process.InfiniteHorizonMdp;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.CsvRowWriter;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.EstimateText;
import java.io.Writer;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// The report and the table of actions of `exact --long-run`.
///
/// @param policy the one that was evaluated, or null for the optimum over all policies
public record LongRunReport(
    CheckedModel model,
    @Nullable ImmutableDoubleArray policy,
    InfiniteHorizonMdp process,
    LongRunSolution solution)
    implements Report {

  @Override
  public List<Message> collectWarnings() {
    return ExactSections.collectWarnings(model, policy, solution.boundaryWarnings());
  }

  @Override
  public JsonObject toJson() {
    LongRunSolution.Bounds bounds = solution.value();
    return ResultJson.newDocument(model)
        .put("method", "exact")
        .put("long_run", isDiscounted() ? "discounted" : "average")
        .put("policy", JsonValues.encodePolicy(model.policies(), policy))
        .put(
            "value",
            bounds == null
                ? null
                : new JsonObject()
                    .put("mean", bounds.middle())
                    .put("low", bounds.low())
                    .put("high", bounds.high()))
        .put("action", new ActionValues(model, process.actionNames()).encode(findFirstAction()))
        .put("states", solution.states())
        .put("cuts", process.truncations().stream().map(ExactSections::encodeTruncation).toList())
        .put("stopped", solution.stopped().label())
        .put("warnings", collectWarnings())
        .put(
            "work",
            new JsonObject()
                .put("transitions", solution.transitions())
                .put("sweeps", solution.sweeps())
                .put("seconds", JsonValues.roundSeconds(solution.seconds())));
  }

  @Override
  public Document toDocument() {
    Document document = ExactSections.startDocument(model, policy).addAnswer(describeValue());
    ImmutableDoubleArray action = findFirstAction();
    if (policy == null && action != null) {
      document.add(
          new ActionValues(model, process.actionNames()).tabulate("Best first action", action));
    }
    process
        .truncations()
        .forEach(cut -> document.addParagraph(ExactSections.describeTruncation(cut)));
    return document
        .add(new Block.Warnings(collectWarnings()))
        .addParagraph(
            "Value iteration: " + formatCount(solution.states(), "state") + ", ",
            formatCount(solution.transitions(), "transition") + ", ",
            formatCount(solution.sweeps(), "sweep") + ", ",
            TextFormat.formatSeconds(solution.seconds()));
  }

  /// Writes a row for each non-terminal state. The run must have finished.
  public void writeTable(Writer out, Runnable cancellationCheck) {
    var header = new ArrayList<>(process.stateNames());
    header.addAll(process.actionNames());
    header.add(isDiscounted() ? ExactSections.VALUE_TO_GO : "relative value");
    var csv = new CsvRowWriter(out, header);
    var states = new ActionValues(model, process.stateNames());
    var actions = new ActionValues(model, process.actionNames());
    Objects.requireNonNull(solution.decisions())
        .sorted(cancellationCheck)
        .filter(decision -> decision.action().size() == process.actionNames().size())
        .forEachOrdered(decision -> {
          cancellationCheck.run();
          states.addCells(csv, decision.state());
          actions.addCells(csv, decision.action());
          csv.addNumber(decision.value()).endRow();
        });
  }

  private boolean isDiscounted() {
    return model.discount() < 1;
  }

  private @Nullable ImmutableDoubleArray findFirstAction() {
    LongRunSolution.Decisions decisions = solution.decisions();
    ImmutableDoubleArray action = decisions == null ? null : decisions.firstAction();
    return action != null && action.size() == process.actionNames().size() ? action : null;
  }

  private Message describeValue() {
    LongRunSolution.Bounds bounds = solution.value();
    if (bounds == null) {
      return ExactSections.describeNoValue(solution.stopped());
    }
    String kind = model.goal() == Goal.MINIMIZE ? "cost" : "reward";
    String measure =
        isDiscounted()
            ? "discounted " + kind + " over an infinite horizon"
            : kind + " per period in the long run";
    String subject =
        policy == null ? "Best " + measure + ", over all policies: " : "Exact " + measure + ": ";
    int digits = ExactSections.DIGITS;
    if (solution.decisions() != null) {
      boolean zero = bounds.low() <= 0 && bounds.high() >= 0;
      return Message.of(subject, Decimals.formatSignificant(zero ? 0 : bounds.middle(), digits));
    }
    return Message.of(
        EstimateText.describeStop(solution.stopped()) + ". " + subject,
        "from " + Decimals.formatSignificant(bounds.low(), digits, RoundingMode.FLOOR),
        " to " + Decimals.formatSignificant(bounds.high(), digits, RoundingMode.CEILING) + ".");
  }
}
