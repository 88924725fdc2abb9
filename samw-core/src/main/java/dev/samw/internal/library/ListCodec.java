package dev.samw.internal.library;

import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import java.util.List;

/// Any objects as policies. A row holds a position in the list.
public record ListCodec<P>(List<P> policies) implements PolicyCodec<P>, EncodedPolicies<P> {
  public ListCodec {
    if (policies.isEmpty()) {
      throw DiagnosticMessage.of(Code.NO_POLICY, "The list of policies is empty.")
          .withRemedy("Give at least one.")
          .toException();
    }
  }

  @Override
  public PolicyCodec<P> codec() {
    return this;
  }

  @Override
  public PolicySpace space() {
    return new PolicySpace(List.of(Parameter.labels("policy", policies.size())), 0, 1, null);
  }

  @Override
  public P policy(ImmutableDoubleArray row) {
    return policies.get((int) row.get(0));
  }

  @Override
  public ImmutableDoubleArray row(P policy) {
    int position = policies.indexOf(policy);
    if (position < 0) {
      throw DiagnosticMessage.of(
              Code.INVALID_POLICY, "The policy ", policy, " is not in the problem's list.")
          .withRemedy("Add it to Policies.of(...).")
          .toException();
    }
    return ImmutableDoubleArray.of(position);
  }
}
