package dev.samw.model.internal.process;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.CheckedModel;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/// What all the threads of a process share.
///
/// @param model a [ScalarModel]
/// @param policyRow the row whose rules choose the actions, or null if `choices` lists them
/// @param tailMass the probability that may lie beyond either end of a truncated support
/// @param supports where each support that is cut gets noted
record MdpDefinition(
    CheckedModel model,
    @Nullable ImmutableDoubleArray policyRow,
    StateLayout layout,
    double tailMass,
    Map<String, SupportTruncation> supports)
    implements Serializable {

  /// Lays out the states of a scalar model.
  ///
  /// @param distinctEnd the period after the last that can differ from all before it
  /// @param end the period after the last, or [Expression#UNBOUNDED]
  static MdpDefinition of(
      CheckedModel model, @Nullable ImmutableDoubleArray policy, int distinctEnd, int end) {
    int[] depths =
        LagDepthAnalysis.computeDepths(
            model, policy == null ? null : policy.toArray(), distinctEnd);
    var layout = new StateLayout(model, depths, end);
    if (policy == null) {
      ExactPreconditions.requireChoices(model, layout);
    }
    return new MdpDefinition(
        model, policy, layout, Uniforms.MIN_UNIFORM, new ConcurrentHashMap<>());
  }

  /// Returns a copy with another `tailMass`. It shares [#supports], which is cleared, so that the
  /// original reports the truncations of the copy.
  MdpDefinition withTailMass(double mass) {
    supports.clear();
    return new MdpDefinition(model, policyRow, layout, mass, supports);
  }

  double @Nullable [] policy() {
    return policyRow == null ? null : policyRow.toArray();
  }

  List<String> actionNames() {
    return Arrays.stream(layout.actions).mapToObj(v -> model.variables().get(v).name()).toList();
  }

  List<SupportTruncation> truncations() {
    return supports.values().stream()
        .sorted(Comparator.comparing(SupportTruncation::draw))
        .toList();
  }
}
