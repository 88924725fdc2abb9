package dev.samw.model.internal.source;

import dev.samw.internal.policy.DecimalRanges;

/// How large a model may be. Each limit is far above real use, and docs/model-format.md lists it.
public final class ModelLimits {
  public static final int MAX_FILE_BYTES = 4_000_000;
  public static final int MAX_YAML_DEPTH = 20;
  public static final int MAX_ALIASES = 100;

  /// Every stage walks an expression by recursion, so this bounds the stack.
  public static final int MAX_EXPRESSION_DEPTH = 500;

  public static final int MAX_HORIZON = 1_000_000;

  /// The horizon of a model that has `until` and gives none.
  public static final int DEFAULT_HORIZON = 100_000;

  /// Candidate values, over all the ranges of a model.
  public static final int MAX_RANGE_VALUES = DecimalRanges.MAX_VALUES;

  /// Numbers in one policy, where `S[t]` counts once for each period.
  public static final int MAX_POLICY_WIDTH = 10_000_000;

  /// The values of one index.
  public static final int MAX_SET_SIZE = 100_000;

  public static final int MAX_INDICES = 3;
  public static final int MAX_ARRAY_SIZE = 1_000_000;

  /// Elements, over all the arrays of a model.
  public static final int MAX_ELEMENTS = 5_000_000;

  /// The values of the index of one `sum` or its like.
  public static final int MAX_LOOP_TERMS = 1_000_000;

  /// Terms of loops that are evaluated in checking one model, as for its constants.
  public static final int MAX_CONSTANT_TERMS = 50_000_000;

  /// Numbers drawn together, whose Cholesky factor takes cubic time.
  public static final int MAX_CORRELATED_DRAWS = 1_000;

  /// `where` conditions and constraints, each counted once for each value of a free index.
  public static final int MAX_CONDITIONS = 100_000;

  public static final int MAX_ERRORS = 100;
  public static final int MAX_WARNINGS = 20;

  private ModelLimits() {}
}
