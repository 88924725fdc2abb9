package dev.samw.internal.engine;

import dev.samw.Estimate;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.outcome.Constraint;
import dev.samw.internal.outcome.Criteria;
import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.outcome.NamedOutcome;
import dev.samw.internal.request.Task;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OutcomeResult;
import dev.samw.internal.simulator.Simulator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/// Keeps a finite number from standing for an estimand that a heavy tail leaves with none. Each
/// `unbounded` maps such an estimand to the name of the draw to blame.
final class UnboundedEstimands {
  private UnboundedEstimands() {}

  /// Throws if the objective or a constraint is unbounded.
  static void reject(Criteria criteria, Map<Estimand, String> unbounded) {
    String draw = unbounded.get(criteria.objective());
    if (draw != null) {
      throw describe("The objective", criteria.objective(), draw).toException();
    }
    for (Constraint constraint : criteria.constraints()) {
      draw = unbounded.get(constraint.estimand());
      if (draw != null) {
        throw describe("The constraint `" + constraint.label() + "`", constraint.estimand(), draw)
            .toException();
      }
    }
  }

  /// Returns `measured` with its unbounded outcomes undefined, and its unbounded tracked means left
  /// out. Each gets a warning.
  static Measurement remove(
      Task task,
      Measurement measured,
      Map<Estimand, String> unbounded,
      Consumer<Message> warnings) {
    List<OutcomeResult> outcomes = new ArrayList<>();
    for (NamedOutcome outcome : task.criteria().outcomes()) {
      List<Optional<Estimate>> elements =
          new ArrayList<>(measured.outcomes().get(outcomes.size()).elements());
      for (int i = 0; i < elements.size(); i++) {
        Estimand estimand = outcome.elements().get(i);
        String draw = unbounded.get(estimand);
        if (draw != null) {
          elements.set(i, Optional.empty());
          warnings.accept(
              describe("The outcome `" + outcome.name() + "`", estimand, draw).toMessage());
        }
      }
      outcomes.add(new OutcomeResult(outcome.name(), outcome.shape(), elements));
    }
    Simulator simulator = task.simulator();
    Map<String, Estimate> track = new LinkedHashMap<>(measured.track());
    int response = simulator.responseCount() - simulator.tracked().size();
    for (String name : simulator.tracked()) {
      var mean = new Estimand.Mean(++response);
      String draw = unbounded.get(mean);
      if (draw != null) {
        track.remove(name);
        warnings.accept(describe("The tracked name `" + name + "`", mean, draw).toMessage());
      }
    }
    return measured.withOutcomes(outcomes, track);
  }

  private static DiagnosticMessage describe(String subject, Estimand estimand, String draw) {
    return DiagnosticMessage.of(
            Code.UNDEFINED_VALUE,
            subject,
            estimand instanceof Estimand.Mean ? " has no mean" : " has no finite value",
            ", or none that can be estimated: the tail of `",
            draw,
            "` is so heavy that ever rarer values add ever more to it.")
        .withRemedy(
            "Give `",
            draw,
            "` a lighter tail, cap its effect with min(), or ask for a quantile or a probability.");
  }
}
