package dev.samw.benchmarks.calibration;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/// Some of the calibration's models, without and with constraints.
record ModelSelection(List<KnownModel> unconstrained, List<ConstrainedModel> constrained) {
  /// Returns the models and groups of models that have these `names`, or all for no name.
  static ModelSelection of(List<String> names) {
    Map<String, ModelSelection> byName = new LinkedHashMap<>();
    byName.put(
        "ordinary", new ModelSelection(KnownModel.listOrdinary(), ConstrainedModel.listOrdinary()));
    byName.put(
        "rare-events",
        new ModelSelection(KnownModel.listRareEvents(), ConstrainedModel.listRareEvents()));
    byName.put(
        "held-out",
        new ModelSelection(HeldOutModels.listUnconstrained(), HeldOutModels.listConstrained()));
    ModelSelection all = byName.values().stream().reduce(ModelSelection::concat).orElseThrow();
    all.unconstrained.forEach(
        one -> byName.put(one.name(), new ModelSelection(List.of(one), List.of())));
    all.constrained.forEach(
        one -> byName.put(one.model().name(), new ModelSelection(List.of(), List.of(one))));
    return names.stream()
        .map(name -> {
          ModelSelection selection = byName.get(name);
          if (selection == null) {
            throw new IllegalArgumentException(
                "There is no model or group '" + name + "'. Choose from " + byName.keySet());
          }
          return selection;
        })
        .reduce(ModelSelection::concat)
        .orElse(all);
  }

  private ModelSelection concat(ModelSelection other) {
    return new ModelSelection(
        Stream.concat(unconstrained.stream(), other.unconstrained.stream()).toList(),
        Stream.concat(constrained.stream(), other.constrained.stream()).toList());
  }
}
