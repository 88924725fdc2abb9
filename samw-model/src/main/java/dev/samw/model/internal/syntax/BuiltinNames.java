package dev.samw.model.internal.syntax;

/// The names whose meaning the language defines.
public final class BuiltinNames {
  public static final String HORIZON = "horizon";
  public static final String PERIOD = "t";

  /// The output of an external simulator. No other name may have fields, as in `result.cost`.
  public static final String RESULT = "result";

  private BuiltinNames() {}
}
