package dev.samw.model.internal.process;

import dev.samw.internal.process.PathId;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.PeriodFrame;

/// Supplies the draws of one sample path of a [ScalarModel].
@FunctionalInterface
interface DrawSource {
  /// Sets `variable` in `frame` to its value in `period`.
  void sampleVariable(PeriodFrame frame, int variable, int period);

  /// Returns the source that takes its uniform numbers from `path`.
  static DrawSource of(CheckedModel model, PathId path) {
    return (frame, variable, period) ->
        frame.compute(variable, path.uniform(model.variables().get(variable).name(), period));
  }
}
