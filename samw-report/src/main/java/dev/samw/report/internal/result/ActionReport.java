package dev.samw.report.internal.result;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.ModelText;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/// The report of `act`: the action, and then the search or the evaluation from that state.
///
/// @param model the rest of the model, from the current period
/// @param action a value for each of `names`, or null if a search stopped before it had a policy
public record ActionReport(
    CheckedModel model, List<String> names, @Nullable ImmutableDoubleArray action, Result result)
    implements Report {

  @Override
  public JsonObject toJson() {
    JsonObject json =
        result.method() == null
            ? ResultJson.addCommonFields(ResultJson.startEvaluation(model, result), model, result)
            : ResultJson.of(model, result);
    return json.put("period", model.policies().firstPeriod())
        .put("action", new ActionValues(model, names).encode(action));
  }

  @Override
  public List<Message> collectWarnings() {
    return ModelText.collectWarnings(model, result.warnings());
  }

  @Override
  public Document toDocument() {
    if (result.method() != null) {
      return new SolveReport(model, result)
          .toDocument(introduce("It follows the policy below, found for "));
    }
    var row = Objects.requireNonNullElse(result.policy(), ImmutableDoubleArray.of());
    return new EvaluationReport(result, new EvaluatedPolicy(model, row, null), null)
        .toDocument(introduce("The estimates below are for "));
  }

  private List<Block> introduce(String opening) {
    if (action == null) {
      return List.of();
    }
    int first = model.policies().firstPeriod();
    int last = model.policies().horizon() - 1;
    String periods = first == last ? "this last period" : "periods " + first + " to " + last;
    return List.of(
        new ActionValues(model, names).tabulateCurrent(action),
        new Block.Paragraph(Block.Style.BODY, Message.of(opening, periods, " from this state.")));
  }
}
