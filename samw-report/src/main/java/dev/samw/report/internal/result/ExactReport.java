package dev.samw.report.internal.result;

import static dev.samw.report.internal.format.TextFormat.formatCount;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.Decimals;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.optimum.exact.ExactSolution;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.process.FiniteHorizonMdp;
import dev.samw.model.internal.process.MdpState;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.CsvRowWriter;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.format.TextFormat;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.ModelText;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// The report and the table of actions of `exact`.
///
/// @param policy the one that was evaluated, or null for the optimum over all policies
public record ExactReport(
    CheckedModel model,
    @Nullable ImmutableDoubleArray policy,
    FiniteHorizonMdp process,
    ExactSolution<MdpState, ImmutableDoubleArray> optimum)
    implements Report {

  private static final int MAX_NAMED_TIES = 4;

  @Override
  public List<Message> collectWarnings() {
    return ExactSections.collectWarnings(model, policy, optimum.warnings());
  }

  @Override
  public JsonObject toJson() {
    Double value = optimum.value();
    var actions = new ActionValues(model, process.actionNames());
    return ResultJson.newDocument(model)
        .put("method", "exact")
        .put("policy", JsonValues.encodePolicy(model.policies(), policy))
        .put("value", value == null ? null : new JsonObject().put("mean", value))
        .put("action", actions.encode(optimum.firstAction()))
        .put("tied_actions", optimum.tiedFirstActions().stream().map(actions::encode).toList())
        .put("states", optimum.states())
        .put("cuts", process.truncations().stream().map(ExactSections::encodeTruncation).toList())
        .put("stopped", optimum.stopped().label())
        .put("warnings", collectWarnings())
        .put(
            "work",
            new JsonObject()
                .put("transitions", optimum.transitions())
                .put("seconds", JsonValues.roundSeconds(optimum.seconds())));
  }

  @Override
  public Document toDocument() {
    Document document = ExactSections.startDocument(model, policy).addAnswer(describeValue());
    ImmutableDoubleArray action = optimum.firstAction();
    if (policy == null && action != null && action.size() > 0) {
      var actions = new ActionValues(model, process.actionNames());
      document.add(actions.tabulate("Best first action", action));
      if (!optimum.tiedFirstActions().isEmpty()) {
        document.addParagraph(describeTies(actions));
      }
    }
    process
        .truncations()
        .forEach(cut -> document.addParagraph(ExactSections.describeTruncation(cut)));
    return document
        .add(new Block.Warnings(collectWarnings()))
        .addParagraph(
            "Backward induction: " + formatCount(optimum.states(), "state") + ", ",
            formatCount(optimum.transitions(), "transition") + ", ",
            TextFormat.formatSeconds(optimum.seconds()));
  }

  /// Writes a row for each period and reachable state. The run must have finished.
  public void writeTable(Writer out, Runnable cancellationCheck) {
    var header = new ArrayList<>(List.of("t"));
    header.addAll(process.stateNames());
    header.addAll(process.actionNames());
    header.add(ExactSections.VALUE_TO_GO);
    var csv = new CsvRowWriter(out, header);
    var states = new ActionValues(model, process.stateNames());
    var actions = new ActionValues(model, process.actionNames());
    for (int t = 0; t < process.horizon(); t++) {
      var decisions = new ArrayList<>(optimum.decisions(t));
      decisions.sort(Comparator.comparing(ExactSolution.Decision::state));
      for (var decision : decisions) {
        cancellationCheck.run();
        csv.addNumber(t);
        states.addCells(csv, decision.state().values());
        actions.addCells(csv, decision.action());
        csv.addNumber(decision.value()).endRow();
      }
    }
  }

  private Message describeValue() {
    Double value = optimum.value();
    if (value == null) {
      return ExactSections.describeNoValue(optimum.stopped());
    }
    String measure = ModelText.nameMeasure(model);
    return Message.of(
        policy == null
            ? "Best expected " + measure + " over all policies"
            : "Exact expected " + measure,
        ModelText.describeSummation(model) + ": ",
        Decimals.formatSignificant(value, ExactSections.DIGITS));
  }

  private String describeTies(ActionValues actions) {
    List<ImmutableDoubleArray> ties = optimum.tiedFirstActions();
    var named =
        new ArrayList<>(ties.stream().limit(MAX_NAMED_TIES).map(actions::formatInline).toList());
    if (ties.size() > named.size()) {
      named.add(formatCount(ties.size() - named.size(), "other action"));
    }
    return "It ties with " + TextFormat.joinList(named, "and") + ".";
  }
}
