package dev.samw.internal.estimation;

import dev.samw.internal.execution.Round;
import dev.samw.internal.execution.WorkerContext;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.statistics.Moments;
import dev.samw.internal.statistics.WeightedMoments;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/// Some paths of a [MeasurementRound]. Its summary has the moments of the [Layout], and then the
/// retained columns, with one number for each path.
record MeasurementChunk(
    ImmutableDoubleArray policy,
    @Nullable ImmutableDoubleArray against,
    Layout layout,
    long firstPath,
    int paths,
    int pathsPerCall)
    implements Round.Chunk<double[]> {

  /// What a measurement sums. It has the moments of the value and of each response. With a second
  /// policy, those of the difference and of that policy's `truncationResponse` follow.
  ///
  /// @param retainedResponses the first responses, which are kept for every path of the first
  ///   `retainedPolicies` policies. The weights follow them, if there are any
  record Layout(
      int responseCount,
      boolean paired,
      @Nullable Integer truncationResponse,
      boolean weighted,
      int retainedResponses,
      int retainedPolicies)
      implements Serializable {
    int differenceColumn() {
      return responseCount + 1;
    }

    int againstTruncationColumn() {
      return responseCount + 2;
    }

    int momentColumns() {
      return responseCount
          + 1
          + (paired ? 1 : 0)
          + ((paired && truncationResponse != null) ? 1 : 0);
    }

    /// Returns the offset of the moments of `column`.
    int offsetOf(int column) {
      return column * (weighted ? WeightedMoments.SIZE : Moments.SIZE);
    }

    /// Returns the doubles that all the moments take.
    int momentsSize() {
      return offsetOf(momentColumns());
    }

    int weightColumn() {
      return retainedResponses * retainedPolicies;
    }

    int retainedColumns() {
      return weightColumn() + ((weighted && retainedResponses > 0) ? 1 : 0);
    }

    /// Returns the moments of `column`, or of its scores where paths have weights.
    Moments read(double[] sums, int column) {
      return weighted
          ? WeightedMoments.read(sums, offsetOf(column)).toScores()
          : Moments.read(sums, offsetOf(column));
    }

    /// Merges all the moments of `summary` into those of `sums`.
    void merge(double[] summary, double[] sums) {
      for (int column = 0; column < momentColumns(); column++) {
        int at = offsetOf(column);
        if (weighted) {
          WeightedMoments.read(summary, at).addTo(sums, at);
        } else {
          Moments.read(summary, at).addTo(sums, at);
        }
      }
    }
  }

  @Override
  public double[] run(WorkerContext context) {
    int responseCount = layout.responseCount();
    double[] summary = new double[layout.momentsSize() + layout.retainedColumns() * paths];
    double[] values = context.valueBuffer((responseCount + 1) * pathsPerCall);
    double[] weights = new double[layout.weighted() ? pathsPerCall : 0];
    double[] row = policy.toArray();
    for (int done = 0; done < paths; done += pathsPerCall) {
      if (done > 0) {
        context.throwIfCancelled();
      }
      var call = new Call(summary, weights, done, Math.min(pathsPerCall, paths - done));
      context
          .worker()
          .simulateResponses(responseCount, row, 1, firstPath + done, call.paths, values);
      if (layout.weighted()) {
        context.worker().writeWeights(firstPath + done, call.paths, weights, 0);
        if (layout.retainedResponses() > 0) {
          retain(call, weights, 0, layout.weightColumn());
        }
      }
      for (int response = 0; response <= responseCount; response++) {
        addMoments(call, values, response, response);
      }
      retainResponses(call, values, 0);
      if (against != null) {
        addSecondPolicy(call, against, values, context);
      }
    }
    return summary;
  }

  /// One call of the simulator, on `paths` paths after `done` others of the chunk.
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Call(double[] summary, double[] weights, int done, int paths) {}

  private void addSecondPolicy(
      Call call, ImmutableDoubleArray row, double[] firstValues, WorkerContext context) {
    Integer truncation = layout.truncationResponse();
    int requested =
        Math.max(
            layout.retainedPolicies() == 2 ? layout.retainedResponses() - 1 : 0,
            truncation == null ? 0 : truncation);
    double[] values = context.batchBuffer((requested + 1) * call.paths);
    context
        .worker()
        .simulateResponses(requested, row.toArray(), 1, firstPath + call.done, call.paths, values);
    if (layout.retainedPolicies() == 2) {
      retainResponses(call, values, 1);
    }
    if (truncation != null) {
      addMoments(call, values, truncation, layout.againstTruncationColumn());
    }
    for (int i = 0; i < call.paths; i++) {
      values[i] = firstValues[i] - values[i];
    }
    addMoments(call, values, 0, layout.differenceColumn());
  }

  private void addMoments(Call call, double[] values, int response, int column) {
    int from = response * call.paths;
    if (layout.weighted()) {
      WeightedMoments.of(values, from, call.weights, 0, call.paths)
          .addTo(call.summary, layout.offsetOf(column));
    } else {
      Moments.of(values, from, call.paths).addTo(call.summary, layout.offsetOf(column));
    }
  }

  private void retainResponses(Call call, double[] values, int policyIndex) {
    for (int response = 0; response < layout.retainedResponses(); response++) {
      retain(call, values, response, response * layout.retainedPolicies() + policyIndex);
    }
  }

  private void retain(Call call, double[] values, int response, int column) {
    System.arraycopy(
        values,
        response * call.paths,
        call.summary,
        layout.momentsSize() + column * paths + call.done,
        call.paths);
  }
}
