package dev.samw.plan.internal.sales;

import dev.samw.internal.diagnostic.Message;

/// A reason to take one item's plan with care.
public record ItemWarning(Topic topic, Message text) {
  /// Returns a warning whose text is in parts, as [Message#of] takes them.
  public static ItemWarning of(Topic topic, Object... text) {
    return new ItemWarning(topic, Message.of(text));
  }

  /// What a warning is about, so that those of many items can be counted together.
  public enum Topic {
    UNKNOWN("Some periods are unknown, and were left out"),
    RETURNS("Returns were taken off the sales"),
    SHORT("The history is short"),
    SHIFT("The level of sales has shifted, so the history may mislead"),
    FOLLOWED("The level of sales has shifted, and the forecast follows it"),
    NEW("The item is taken to be new, and is forecast from its first sale"),
    ENDED("The item has stopped selling, and is taken to have ended"),
    EXPIRY("Stock expires before an order arrives, which this kind of rule handles poorly"),
    NOT_STOCKED("The rule keeps no stock"),
    INEXACT("The search stopped short of its tolerance");

    private final String summary;

    Topic(String summary) {
      this.summary = summary;
    }

    public String summary() {
      return summary;
    }
  }
}
