package dev.samw.internal.tail;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.SimpleRound;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.policy.PolicyRows;
import dev.samw.internal.random.DrawStreams;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.run.Run;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/// Picks the policies that a probe looks at closely. It forces all slots of each tail at once, for
/// every policy, and keeps those whose responses change most. So it finds a prize that only one
/// policy wins.
///
/// @param sources the ordinary paths that each tail is forced on
record PolicyScreen(List<Tail> tails, int responseCount, int sources, long seed)
    implements Serializable {
  private static final int MAX_CHUNK_VALUES = 1 << 16;

  /// For each criterion, the largest score and the policy that has it. The criteria are the rise
  /// and the fall of each response: on the ordinary paths, and then under each tail.
  @SuppressWarnings("ArrayRecordComponent")
  private record Leaders(double[] scores, int[] policies) implements Serializable {
    Leaders(int criteria) {
      this(new double[criteria], new int[criteria]);
      Arrays.fill(scores, Double.NEGATIVE_INFINITY);
    }

    void offer(int criterion, double score, int policy) {
      if (score > scores[criterion]) {
        scores[criterion] = score;
        policies[criterion] = policy;
      }
    }
  }

  private record Slice(PolicyScreen screen, PolicyRows policies, int first)
      implements Round.Chunk<Leaders> {
    @Override
    public Leaders run(WorkerContext context) {
      return screen.findLeaders(context, policies, first);
    }
  }

  int pathsPerPolicy() {
    return sources * (1 + tails.size());
  }

  /// Returns the indices of the policies that stand out, with the most useful first.
  IntStream select(Run run, PolicyRows policies) {
    int size = Math.clamp(MAX_CHUNK_VALUES / (pathsPerPolicy() * (1L + responseCount)), 1, 1024);
    var merged = new Leaders(countCriteria());
    run.execute(
        new SimpleRound<Leaders>(
            Math.ceilDiv(policies.size(), size),
            0,
            chunk -> {
              int first = chunk * size;
              PolicyRows slice = policies.slice(first, Math.min(size, policies.size() - first));
              return new Slice(this, slice, first);
            },
            (found, _) -> {
              for (int criterion = 0; criterion < found.scores.length; criterion++) {
                merged.offer(criterion, found.scores[criterion], found.policies[criterion]);
              }
            }));
    return IntStream.range(0, countCriteria())
        .filter(criterion -> criterion < 2 || merged.scores[criterion] > 0)
        .map(criterion -> merged.policies[criterion]);
  }

  private int countCriteria() {
    return 2 * (1 + tails.size()) * (1 + responseCount);
  }

  private Leaders findLeaders(WorkerContext context, PolicyRows policies, int firstPolicy) {
    @Nullable ForcedPath[] paths = new ForcedPath[pathsPerPolicy()];
    for (int t = 0; t < tails.size(); t++) {
      Tail tail = tails.get(t);
      var streams = new DrawStreams(tail.draw(), seed);
      double extreme = Uniforms.toUniform(tail.getExtremeCell());
      for (int source = 0; source < sources; source++) {
        paths[(1 + t) * sources + source] =
            new ForcedPath(
                ForcedBatch.FIRST_PATH + source, streams, 0, tail.draw().slotCount(), extreme);
      }
    }
    double[] values = new ForcedBatch(policies, responseCount).simulate(context, paths);
    var leaders = new Leaders(countCriteria());
    for (int response = 0, at = 0; response <= responseCount; response++) {
      for (int policy = 0; policy < policies.size(); policy++) {
        double ordinary = 0;
        for (int kind = 0; kind <= tails.size(); kind++) {
          double sum = 0;
          for (int source = 0; source < sources; source++) {
            sum += values[at++];
          }
          int criterion = 2 * (response * (1 + tails.size()) + kind);
          leaders.offer(criterion, sum - ordinary, firstPolicy + policy);
          leaders.offer(criterion + 1, ordinary - sum, firstPolicy + policy);
          ordinary = kind == 0 ? sum : ordinary;
        }
      }
    }
    return leaders;
  }
}
