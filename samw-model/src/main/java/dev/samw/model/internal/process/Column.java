package dev.samw.model.internal.process;

/// One operation of a [ScenarioBatch], with its value in each scenario. One that reads no draw has
/// a single value.
final class Column {
  /// It reads the state, the past, the period or the policy.
  static final int STATE = 1;

  static final int ACTION = 2;
  static final int DRAW = 4;

  /// Fills the first `lanes` elements of `out`, from columns that were filled before it.
  @FunctionalInterface
  interface Operation {
    void apply(double[] out, int lanes);
  }

  /// Those of the three bits above that it depends on.
  final int reads;

  final double[] values;
  private final Operation operation;

  Column(int reads, Operation operation) {
    this.reads = reads;
    this.operation = operation;
    values = new double[isRandom() ? ScenarioBatch.LANES : 1];
  }

  /// Whether it can differ between scenarios.
  boolean isRandom() {
    return (reads & DRAW) != 0;
  }

  double get(int lane) {
    return values[isRandom() ? lane : 0];
  }

  void compute(int lanes) {
    operation.apply(values, isRandom() ? lanes : 1);
  }
}
