package dev.samw.internal.simulator;

import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.RandomDraw;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/// Gives the value of each of some policies on each of a range of paths.
///
/// A value depends only on the seed, the policy and the path's number, never on what else was asked
/// in the same call. A run numbers its paths from 0 and uses each number for one purpose.
public interface Simulator extends Serializable {
  /// Paths are simulated fastest in multiples of this number.
  int BLOCK = 8;

  /// The largest weight that a path can have.
  double MAX_WEIGHT = 2;

  /// Weighted samples are skewed, so no claim rests on fewer weighted paths than this.
  int MIN_WEIGHTED_PATHS = 2000;

  /// What does the simulating, which is all that is known of its cost.
  enum Kind {
    /// A compiled model. Policies in one call share their draws, so pass a thousand or more.
    COMPILED,
    /// The user's Java code.
    JAVA,
    /// The user's program, which is asked for each policy and path, singly or in batches.
    PROGRAM
  }

  Kind kind();

  /// Returns the periods in one path, or 0 where the simulator is a black box.
  int periods();

  /// Returns how many periods of an ordinary model one of its periods costs.
  default int periodCost() {
    return 1;
  }

  /// Whether one path can differ from another.
  default boolean isRandom() {
    return true;
  }

  /// Returns which responses can differ between two paths of `policy`, with the value as response
  /// 0. The test is false only where the structure of a model shows that they cannot.
  default IntPredicate findRandomResponses(double[] policy) {
    return _ -> isRandom();
  }

  /// Whether paths come from importance sampling, so that each has a weight.
  ///
  /// [Worker#simulateResponses] then gives each path's own responses, and whoever averages them
  /// must apply [Worker#writeWeights]. The worker's other methods give values with the weight
  /// applied, whose plain mean is unbiased.
  default boolean isWeighted() {
    return false;
  }

  /// Returns the draws that can affect the responses from 0 to `lastResponse`, and that
  /// [Worker#setForcing] can force. A black box shows none.
  default List<RandomDraw> describeDraws(int lastResponse) {
    return List.of();
  }

  /// Returns the names whose mean per period is reported.
  default List<String> tracked() {
    return List.of();
  }

  /// Returns how many responses a path gives beside its value. The last of them are the means per
  /// counted period of the [#tracked] names.
  default int responseCount() {
    return tracked().size();
  }

  /// Returns how many simulations a program wants in one call, or 0 if it does not mind.
  default int batchSize() {
    return 0;
  }

  /// Whether a program answers one call at a time, so that fine chunks would gain nothing.
  default boolean isSerial() {
    return false;
  }

  /// Whether workers can [Worker#simulateBranch].
  default boolean supportsBranches() {
    return false;
  }

  /// Whether workers can simulate [Worker#simulateSegments].
  default boolean supportsSegments() {
    return false;
  }

  /// Announces about `simulations` more simulations, in case preparing for them pays.
  default void prepareFor(long simulations) {}

  /// Starts a worker. Opening one may be expensive, so keep it for the entire run.
  Worker open(long seed);

  /// Ends a run whose workers are all closed, and throws if their values cannot be trusted.
  default void finishRun() {}

  /// Simulates for one thread at a time. Every value written is finite: where one would not be, the
  /// call throws, and what it throws depends only on its arguments.
  interface Worker extends AutoCloseable {
    /// Writes the value of policy `p` on path `firstPath + i` to `values[p * paths + i]`.
    ///
    /// @param policies `count` rows of the policy space, one after another
    void simulate(double[] policies, int count, long firstPath, int paths, double[] values);

    /// Like [#simulate], but every policy follows the row `prefix` before `period`. Those periods
    /// are simulated once for each path.
    default void simulateBranch(
        double[] prefix,
        int period,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      throw new UnsupportedOperationException("This simulator cannot start inside a path");
    }

    /// Branches at `period` and every `length` periods after it, in one pass of the prefix. Each
    /// branch is valued as if its path ended where the next branch begins, and branch `b` writes to
    /// `values[(b * count + p) * paths + i]`. Such a value means something only in a model that
    /// forgets, and is left as it is where it is not finite.
    default void simulateSegments(
        double[] prefix,
        int period,
        int length,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      throw new UnsupportedOperationException("This simulator cannot stop inside a path");
    }

    /// Like [#simulate], and also gives the first `responseCount` responses of each path. With the
    /// value as response 0, response `f` goes to `values[(f * count + p) * paths + i]`.
    default void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      if (responseCount > 0) {
        throw new UnsupportedOperationException("This simulator gives no responses");
      }
      simulate(policies, count, firstPath, paths, values);
    }

    /// Makes later calls simulate the paths that `forcing` gives, or ordinary ones for null.
    default void setForcing(PathSource.@Nullable Forcing forcing) {
      throw new UnsupportedOperationException("This simulator does not show its draws");
    }

    /// Writes the likelihood ratio of path `firstPath + i` to `into[offset + i]`. It is the same
    /// for every policy, is positive, is at most [#MAX_WEIGHT], and has an expected value of 1.
    default void writeWeights(long firstPath, int paths, double[] into, int offset) {
      Arrays.fill(into, offset, offset + paths, 1);
    }

    @Override
    default void close() {}
  }

  /// A worker for which a path's value is only the first of its responses.
  interface ResponseWorker extends Worker {
    @Override
    default void simulate(
        double[] policies, int count, long firstPath, int paths, double[] values) {
      simulateResponses(0, policies, count, firstPath, paths, values);
    }

    @Override
    void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values);
  }
}
