package dev.samw.model.internal.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/// The keys at the top of a model file.
public enum ModelKey {
  NAME,
  HORIZON,
  UNTIL,
  DISCOUNT,
  WARMUP,
  AVERAGE,
  SETS,
  CONSTANTS,
  DATA,
  STATE,
  POLICY,
  WHERE,
  ACTION,
  CHOICES,
  FEATURES,
  RANDOM,
  OBSERVED,
  CORRELATION,
  LET,
  MINIMIZE,
  MAXIMIZE,
  NEXT,
  TERMINAL,
  TRACK,
  OUTCOMES,
  SUBJECT_TO;

  public static final List<String> KEYWORDS =
      Arrays.stream(values()).map(ModelKey::keyword).toList();

  static ModelKey ofKeyword(String word) {
    return valueOf(word.toUpperCase(Locale.ROOT));
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /// Returns the word as a message shows it.
  public String quoted() {
    return "`" + keyword() + "`";
  }

  /// Whether it has a meaning in a model with an external simulator.
  public boolean appliesToExternal() {
    return switch (this) {
      case NAME,
          HORIZON,
          SETS,
          CONSTANTS,
          DATA,
          POLICY,
          WHERE,
          MINIMIZE,
          MAXIMIZE,
          OUTCOMES,
          SUBJECT_TO ->
          true;
      default -> false;
    };
  }
}
