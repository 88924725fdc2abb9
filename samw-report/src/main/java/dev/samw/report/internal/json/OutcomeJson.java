package dev.samw.report.internal.json;

import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.result.ConstraintResult;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OutcomeResult;
import dev.samw.internal.result.Result;
import dev.samw.report.internal.format.JsonObject;
import java.util.List;

/// The fields for outcomes, constraints and the top policies.
final class OutcomeJson {
  private OutcomeJson() {}

  /// Adds the fields of a result whose model has outcomes or constraints, or whose sample was
  /// constant.
  static JsonObject addTo(JsonObject json, Result result) {
    Measurement measured = result.measurement();
    if (measured != null && measured.constantSample() != null) {
      json.put("unseen_probability", measured.constantSample().unseenProbability());
    }
    if (result.criteria().outcomes().isEmpty() && result.criteria().constraints().isEmpty()) {
      return json;
    }
    return json.put("outcomes", encodeOutcomes(result))
        .put("feasible", result.isFeasible())
        .put("limits", result.constraints().stream().map(OutcomeJson::encodeConstraint).toList());
  }

  static List<JsonObject> encodeTop(Result result) {
    return result.top().stream()
        .map(result::of)
        .map(ranked ->
            addTo(
                new JsonObject()
                    .put("policy", JsonValues.encodePolicy(ranked.space(), ranked.policy()))
                    .put("value", JsonValues.encodeEstimate(ranked.value()))
                    .put("difference", JsonValues.encodeEstimate(ranked.difference()))
                    .put("outcomes", encodeOutcomes(ranked)),
                ranked))
        .toList();
  }

  private static JsonObject encodeOutcomes(Result result) {
    var json = new JsonObject();
    for (OutcomeResult outcome : result.outcomes()) {
      var elements =
          outcome.elements().stream().map(e -> JsonValues.encodeEstimate(e.orElse(null)));
      json.put(outcome.name(), JsonValues.encodeArray(outcome.shape(), elements.toList()::get));
    }
    return json;
  }

  private static JsonObject encodeConstraint(ConstraintResult result) {
    Constraint constraint = result.constraint();
    var json = new JsonObject().put("limit", constraint.text());
    if (!constraint.element().isEmpty()) {
      json.put("element", constraint.element());
    }
    return json.put("met", result.status() == ConstraintResult.Status.MET)
        .put("margin", result.margin())
        .put("status", result.status().label())
        .put("bound", constraint.bound())
        .put("value", JsonValues.encodeEstimate(result.value()));
  }
}
