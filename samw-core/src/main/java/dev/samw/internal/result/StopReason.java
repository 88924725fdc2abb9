package dev.samw.internal.result;

import java.util.Locale;

/// Why a run ended.
public enum StopReason {
  DONE,
  TIME,
  INTERRUPT;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
