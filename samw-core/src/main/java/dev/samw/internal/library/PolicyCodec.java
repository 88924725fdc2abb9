package dev.samw.internal.library;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import java.io.Serializable;

/// Converts between the policies that a user sees and the rows that the engine works on.
public interface PolicyCodec<P> extends Serializable {
  PolicySpace space();

  P policy(ImmutableDoubleArray row);

  /// Returns a policy's row, or says why it is not one of these.
  ImmutableDoubleArray row(P policy);
}
