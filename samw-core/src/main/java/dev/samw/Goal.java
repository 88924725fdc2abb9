package dev.samw;

/// Whether a problem's values are costs or rewards.
public enum Goal {
  /// Values are costs: lower is better.
  MINIMIZE,
  /// Values are rewards: higher is better.
  MAXIMIZE
}
