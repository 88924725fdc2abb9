package dev.samw.model.internal.interpret;

import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Variable;
import org.jspecify.annotations.Nullable;

/// The uniform numbers of one seed. Each element of each draw has a separate stream.
final class RandomStreams {
  private final long[] streams;

  RandomStreams(CheckedModel model, long seed) {
    streams = new long[Slots.count(model)];
    int slot = 0;
    for (Variable variable : model.variables()) {
      int size = variable.shape().size();
      for (int i = 0; variable.definition().isRandom() && i < size; i++) {
        streams[slot + i] = Uniforms.streamKey(seed, variable.elementName(i));
      }
      slot += size;
    }
  }

  PathSimulator.PathDraws of(long path) {
    return of(path, null);
  }

  /// Returns the draws of `path`, or those of `forced` in their stead.
  PathSimulator.PathDraws of(long path, @Nullable ForcedPath forced) {
    return new PathSimulator.PathDraws() {
      @Override
      public void draw(PeriodFrame frame, int variable, int element, int period) {
        long stream = streams[frame.offset(variable) + element];
        long key = Uniforms.pathKey(stream, forced == null ? path : forced.source());
        frame.compute(
            variable,
            element,
            forced != null && forced.findPeriods(stream).contains(period)
                ? forced.uniform()
                : Uniforms.uniform(key, period));
      }

      @Override
      public String name() {
        return "path " + path;
      }
    };
  }
}
