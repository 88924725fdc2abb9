package dev.samw.compiler.internal.ir;

/// The executable form of a [ScalarCall]. Unused arguments are 0. The others may be any number,
/// since both branches of an `if` are computed.
@FunctionalInterface
public interface ScalarFunction {
  double apply(double a, double b, double c, double d);
}
