package dev.samw.internal.library;

import dev.samw.Policy;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/// The policies of a grid or a model file, as values by name.
public final class GridCodec implements PolicyCodec<Policy> {
  private static final long serialVersionUID = 1;

  private final PolicySpace space;
  private final String[] names;
  private final int[] offsets;

  public GridCodec(PolicySpace space) {
    this.space = space;
    names = space.parameters().stream().map(Parameter::name).toArray(String[]::new);
    offsets = IntStream.rangeClosed(0, names.length).map(space::offset).toArray();
  }

  @Override
  public PolicySpace space() {
    return space;
  }

  @Override
  public Policy policy(ImmutableDoubleArray row) {
    return new NamedValues(names, offsets, row.toArray(), false);
  }

  @Override
  public ImmutableDoubleArray row(Policy policy) {
    if (!Set.copyOf(policy.names()).equals(Set.of(names))) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, "The policy ", policy, " has other parameters than the problem.")
          .withRemedy("Give exactly the parameters ", List.of(names), ".")
          .toException();
    }
    double[] row = new double[space.width()];
    for (int p = 0; p < names.length; p++) {
      double[] values = policy.values(names[p]);
      if (values.length != 1 && values.length != space.slots(p)) {
        throw DiagnosticMessage.of(
                Code.INVALID_POLICY,
                "The policy ",
                policy,
                " has ",
                values.length,
                " values for ",
                names[p],
                ".")
            .withRemedy(space.slots(p) == 1 ? "Give one." : "Give one, or " + space.slots(p) + ".")
            .toException();
      }
      for (int i = 0; i < space.slots(p); i++) {
        row[offsets[p] + i] = values[i % values.length];
      }
    }
    if (!space.isFeasible(ImmutableDoubleArray.of(row))) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, "The policy ", policy, " does not pass `where`.")
          .withRemedy("Give one that does, or loosen that.")
          .toException();
    }
    return ImmutableDoubleArray.of(row);
  }
}
