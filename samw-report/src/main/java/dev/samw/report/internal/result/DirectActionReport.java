package dev.samw.report.internal.result;

import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.document.Block;
import dev.samw.report.internal.document.Document;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.json.JsonValues;
import dev.samw.report.internal.json.ResultJson;
import dev.samw.report.internal.text.ModelText;
import java.util.List;

/// The report of `act` where a supplied `policy` is applied, with no simulation.
///
/// @param model the rest of the model, from the current period
/// @param action a value for each of `names`
public record DirectActionReport(
    CheckedModel model,
    List<String> names,
    ImmutableDoubleArray action,
    ImmutableDoubleArray policy,
    List<Message> notices)
    implements Report {

  @Override
  public JsonObject toJson() {
    return ResultJson.newDocument(model)
        .put("policy", JsonValues.encodePolicy(model.policies(), policy))
        .put("period", model.policies().firstPeriod())
        .put("action", new ActionValues(model, names).encode(action))
        .put("warnings", notices);
  }

  @Override
  public List<Message> collectWarnings() {
    return notices;
  }

  @Override
  public Document toDocument() {
    return new Document("Action", ModelText.formatTitle(model), null)
        .add(new ActionValues(model, names).tabulateCurrent(action))
        .add(new Block.Warnings(notices));
  }
}
