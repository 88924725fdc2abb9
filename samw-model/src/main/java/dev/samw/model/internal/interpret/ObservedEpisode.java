package dev.samw.model.internal.interpret;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Definition;
import dev.samw.model.internal.checked.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/// Checks that the draws of a real episode can replace a model's sampled draws, under any policy.
public final class ObservedEpisode {
  private ObservedEpisode() {}

  /// Returns the values of `recorded` by slot, or throws if they do not match the model's draws.
  public static RecordedDraws toRecordedDraws(CheckedModel model, Map<String, double[]> recorded) {
    var influence = new PolicyInfluence(model);
    int[] offsets = Slots.computeOffsets(model);
    double[][] values = new double[Slots.count(model)][];
    List<String> drawn = new ArrayList<>();
    for (int i = 0; i < model.variables().size(); i++) {
      Variable variable = model.variables().get(i);
      Definition definition = variable.definition();
      if (definition.isRandom() && !variable.isHidden()) {
        if (influence.affectsAny(definition.expressions())) {
          DiagnosticMessage steers =
              DiagnosticMessage.of(
                      Code.NOT_APPLICABLE,
                      "the policy affects this distribution, so one policy's draws cannot stand for another's.")
                  .withRemedy("Learn on simulated paths instead.");
          throw model.origin().source().locate(definition.span(), steers).toException();
        }
        boolean once = variable.role() == Variable.Role.STATE;
        int periods = once ? 1 : model.policies().horizon();
        double[] all =
            requireSeries(
                variable.name(), recorded, Math.multiplyExact(periods, variable.shape().size()));
        for (int element = 0; element < variable.shape().size(); element++) {
          values[offsets[i] + element] =
              Arrays.copyOfRange(all, element * periods, (element + 1) * periods);
        }
        drawn.add(variable.name());
      }
    }
    if (!Set.copyOf(drawn).equals(recorded.keySet())) {
      throw DiagnosticMessage.of(Code.UNKNOWN_NAME, "The model draws only ", drawn, ".")
          .withRemedy("Give no other names.")
          .toException();
    }
    // A hidden draw serves only to generate a correlated one, which is recorded.
    return (slot, period) -> values[slot] == null ? 0 : values[slot][period];
  }

  private static double[] requireSeries(String name, Map<String, double[]> recorded, int length) {
    double[] values = recorded.get(name);
    if (values == null
        || values.length != length
        || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw DiagnosticMessage.of(
              Code.INVALID_SETTING, "The episode needs ", length, " finite values of ", name, ".")
          .withRemedy("Give exactly that many.")
          .toException();
    }
    return values.clone();
  }
}
