package dev.samw.plan.internal.forecast;

/// The ways of reading a yearly season from past years. The forecast weighs them by their record.
enum SeasonKind {
  /// No season.
  NONE,
  /// That of all items together, period by period.
  POOLED,
  /// The pooled one, corrected by how the item differs from it over some weeks around.
  ADJUSTED,
  /// The item's season, smoothed over some weeks, with no single peak.
  SMOOTH,
  /// The item's season, period by period, shrunk toward the adjusted one where it sells little.
  ITEM,
  /// Like the last, for the item and its family together, such as one product in all stores.
  FAMILY;

  static final int COUNT = values().length;
}
