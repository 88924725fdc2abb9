package dev.samw.model.internal.source;

import java.io.Serializable;

/// A range of a model's source text, as offsets from its start. The end is exclusive.
public record Span(int start, int end) implements Serializable {
  /// Returns the span from this one's start to the end of `last`.
  public Span extendTo(Span last) {
    return new Span(start, last.end);
  }
}
