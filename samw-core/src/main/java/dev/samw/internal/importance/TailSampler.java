package dev.samw.internal.importance;

import dev.samw.internal.importance.TailPlan.Stratum;
import dev.samw.internal.random.DrawStreams;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/// Decides, from the seed and a path's index alone, whether the path is forced and what it weighs.
///
/// Half of the paths are ordinary. Each of the others has one slot of one [Stratum] forced. With D
/// the likelihood ratio of that second kind to the first, a path's weight is 1 / (½ + ½ D).
final class TailSampler implements PathSource.Forcing {
  private final List<Stratum> strata;
  private final List<DrawStreams> streams;
  private final long key;

  /// A kernel asks about each path of a block once for each stream, so the answers are cached.
  private final long[] cachedPaths = new long[Simulator.BLOCK];

  private final @Nullable ForcedPath[] cached = new ForcedPath[Simulator.BLOCK];

  TailSampler(TailPlan plan, long seed) {
    strata = plan.strata();
    streams = strata.stream().map(stratum -> new DrawStreams(stratum.draw(), seed)).toList();
    key = Uniforms.streamKey(seed, "importance sampling");
    Arrays.fill(cachedPaths, -1);
  }

  @Override
  public @Nullable ForcedPath find(long path) {
    int lane = (int) (path % Simulator.BLOCK);
    if (cachedPaths[lane] != path) {
      cachedPaths[lane] = path;
      cached[lane] = sample(path);
    }
    return cached[lane];
  }

  private @Nullable ForcedPath sample(long path) {
    long pathKey = Uniforms.pathKey(key, path);
    int index = (int) (Uniforms.uniform(pathKey, 0) * Simulator.MAX_WEIGHT * strata.size());
    if (index >= strata.size()) {
      return null;
    }
    Stratum stratum = strata.get(index);
    long slot = stratum.slots().sample(Uniforms.uniform(pathKey, 1), Uniforms.uniform(pathKey, 2));
    long cell = stratum.cells().sample(Uniforms.uniform(pathKey, 3), Uniforms.uniform(pathKey, 4));
    return new ForcedPath(path, streams.get(index), slot, slot + 1, Uniforms.toUniform(cell));
  }

  double computeWeight(long path) {
    ForcedPath forced = find(path);
    double probability = 0;
    double extrapolation = 1;
    for (int index = 0; index < strata.size(); index++) {
      Stratum stratum = strata.get(index);
      RandomDraw draw = stratum.draw();
      long forcedSlot =
          forced != null && forced.streams().draw().variable().equals(draw.variable())
              ? forced.firstSlot()
              : -1;
      DrawStreams elements = streams.get(index);
      long slot = 0;
      for (int element = 0; element < elements.size(); element++) {
        long pathKey = Uniforms.pathKey(elements.getKey(element), path);
        for (int period = 0; period < draw.periods(); period++, slot++) {
          long cell =
              forced != null && slot == forcedSlot
                  ? Uniforms.toCell(forced.uniform())
                  : Uniforms.cell(pathKey, draw.firstPeriod() + period);
          double cellProbability = stratum.cells().getProbability(cell);
          if (cellProbability > 0) {
            probability += cellProbability * stratum.slots().getProbability(slot);
            if (cell == stratum.extremeCell()) {
              // A later stratum is from the later probe, which knows the winner.
              extrapolation = stratum.extrapolation();
            }
          }
        }
      }
    }
    double ratio = probability * Uniforms.CELL_COUNT / strata.size();
    return Math.min(Simulator.MAX_WEIGHT, extrapolation * Simulator.MAX_WEIGHT / (1 + ratio));
  }
}
