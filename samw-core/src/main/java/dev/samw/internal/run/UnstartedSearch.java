package dev.samw.internal.run;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.result.SearchResult;

/// Stands for the search of a run that stopped while it counted or listed the policies.
public record UnstartedSearch() implements Search {
  @Override
  public boolean isDone() {
    return false;
  }

  @Override
  public void step() {}

  @Override
  public SearchResult buildResult() {
    return SearchResult.NONE;
  }

  @Override
  public void save(StateWriter out) {}

  @Override
  public void restore(StateReader in, int version) {}
}
