package dev.samw.compiler.internal.ir;

/// What a value depends on, which decides how often it is computed.
public enum BindingTime {
  /// Nothing but its indices: it is computed by the compiler.
  CONSTANT,
  /// Only `t`: it is tabulated by the compiler.
  PERIOD,
  /// Only the policy: it is computed once for each policy.
  POLICY,
  /// The path and perhaps `t`: it is computed once for all policies.
  PATH,
  /// The policy and more: it is computed in the inner loop.
  ALL;

  BindingTime join(BindingTime other) {
    if (this == other || other == CONSTANT) {
      return this;
    }
    if (this == CONSTANT) {
      return other;
    }
    return dependsOnPolicy() || other.dependsOnPolicy() ? ALL : PATH;
  }

  /// Returns the earliest binding time that includes this one and is not static.
  BindingTime toRunTime() {
    return isStatic() ? PATH : this;
  }

  boolean dependsOnPolicy() {
    return this == POLICY || this == ALL;
  }

  /// Whether the compiler can evaluate the value for every period.
  boolean isStatic() {
    return this == CONSTANT || this == PERIOD;
  }
}
