package dev.samw.report.internal.json;

import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.request.Method;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.Result;
import dev.samw.model.internal.checked.Model;
import dev.samw.model.internal.checked.NamedConstant;
import dev.samw.report.internal.format.JsonObject;
import dev.samw.report.internal.text.ModelText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/// The JSON of `solve` and `evaluate`.
public final class ResultJson {
  private ResultJson() {}

  /// Starts the JSON of any command that reads a model: format, version, model and goal.
  public static JsonObject newDocument(Model model) {
    var identity =
        new JsonObject()
            .put("name", model.name())
            .put("fingerprint", model.origin().fingerprint())
            .put("set", encodeConstants(ModelText.listReplacedConstants(model)));
    SavedLabels.encode(model.policies()).ifPresent(labels -> identity.put("labels", labels));
    return JsonObject.newDocument()
        .put("model", identity)
        .put("goal", model.goal().name().toLowerCase(Locale.ROOT));
  }

  public static JsonObject encodeConstants(List<NamedConstant> constants) {
    var json = new JsonObject();
    for (NamedConstant constant : constants) {
      json.put(constant.name(), JsonValues.encodeArray(constant.shape(), constant.values()::get));
    }
    return json;
  }

  /// Describes a search.
  public static JsonObject of(Model model, Result result) {
    PolicySpace space = result.space();
    Method method = result.method();
    JsonObject json =
        newDocument(model)
            .put("method", method == null ? null : method.label())
            .put("seed", result.seed())
            .put("policies", JsonValues.encodeCount(result.policies()))
            .put("policy", JsonValues.encodePolicy(space, result.policy()))
            .put("value", JsonValues.encodeEstimate(result.value()))
            .put("gap", JsonValues.encodeGap(result.gap()))
            .put(
                "rivals",
                result.rivals().stream().map(r -> JsonValues.encodePolicy(space, r)).toList());
    addDetails(json, result);
    if (result.work().failedPolicies() != null) {
      json.put("failed_policies", result.work().failedPolicies());
    }
    if (!result.top().isEmpty()) {
      json.put("top", OutcomeJson.encodeTop(result));
    }
    return addCommonFields(json, model, result);
  }

  /// Starts the JSON of an evaluation, which [#addCommonFields] completes.
  public static JsonObject startEvaluation(Model model, Result result) {
    return newDocument(model)
        .put("seed", result.seed())
        .put("policy", JsonValues.encodePolicy(result.space(), result.policy()))
        .put("value", JsonValues.encodeEstimate(result.value()));
  }

  private static void addDetails(JsonObject json, Result result) {
    switch (result.details()) {
      case MethodDetails.Samw samw -> json.put("samw", encodeSamw(result.space(), samw));
      case MethodDetails.Tree(var mean) -> json.put("tree", new JsonObject().put("estimate", mean));
      case MethodDetails.Sweep(var count) ->
          json.put("sweep", new JsonObject().put("sweeps", count));
      case null -> {}
    }
  }

  private static JsonObject encodeSamw(PolicySpace space, MethodDetails.Samw samw) {
    return new JsonObject()
        .put("iterations", samw.iterations())
        .put("beta", samw.beta())
        .put("range", List.of(samw.range().low(), samw.range().high()))
        .put("estimate", samw.estimate())
        .put("bound", samw.bound())
        .put(
            "weights", samw.weights().stream().map(weight -> encodeWeight(space, weight)).toList());
  }

  private static JsonObject encodeWeight(PolicySpace space, MethodDetails.Weight weight) {
    return new JsonObject()
        .put("policy", JsonValues.encodePolicy(space, weight.policy()))
        .put("weight", weight.weight());
  }

  /// Adds the fields that end the JSON of both a search and an evaluation.
  public static JsonObject addCommonFields(JsonObject json, Model model, Result result) {
    Map<String, @Nullable JsonObject> track = new LinkedHashMap<>();
    result
        .track()
        .forEach((name, estimate) -> track.put(name, JsonValues.encodeEstimate(estimate)));
    return OutcomeJson.addTo(json, result)
        .put("track", JsonValues.groupByVariable(model, track))
        .put("confidence", result.confidence())
        .put(
            "rare_events",
            new JsonObject()
                .put("probed", result.sampling().probed())
                .put("importance_sampling", result.sampling().plan().listDrawNames()))
        .put("stopped", result.stopped().label())
        .put("warnings", ModelText.collectWarnings(model, result.warnings()))
        .put("work", JsonValues.encodeWork(result.work()));
  }
}
