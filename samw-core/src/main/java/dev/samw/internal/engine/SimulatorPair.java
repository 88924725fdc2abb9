package dev.samw.internal.engine;

import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.simulator.Cancellable;
import dev.samw.internal.simulator.Simulator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/// Two policies that each have a separate simulator, as one simulator. A row is one number: 0 for
/// the first and 1 for the second. Draws with one name get common random numbers.
record SimulatorPair(
    Simulator first,
    ImmutableDoubleArray firstRow,
    Simulator second,
    ImmutableDoubleArray secondRow)
    implements Simulator {
  @Override
  public Kind kind() {
    return first.kind();
  }

  @Override
  public int periods() {
    return first.periods();
  }

  @Override
  public List<String> tracked() {
    return first.tracked();
  }

  @Override
  public int responseCount() {
    return first.responseCount();
  }

  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    return policy[0] == 0
        ? first.findRandomResponses(firstRow.toArray())
        : second.findRandomResponses(secondRow.toArray());
  }

  /// A draw that matters to either policy is forced in both, so each path has one weight.
  @Override
  public List<RandomDraw> describeDraws(int lastResponse) {
    Map<String, RandomDraw> draws = new LinkedHashMap<>();
    for (Simulator simulator : List.of(first, second)) {
      for (RandomDraw draw : simulator.describeDraws(lastResponse)) {
        draws.merge(draw.variable(), draw, (known, other) -> known.risky() ? known : other);
      }
    }
    return List.copyOf(draws.values());
  }

  @Override
  public void prepareFor(long simulations) {
    first.prepareFor(simulations / 2);
    second.prepareFor(simulations / 2);
  }

  @Override
  public Worker open(long seed) {
    return new PairWorker(
        List.of(first.open(seed), second.open(seed)), List.of(firstRow, secondRow));
  }

  private record PairWorker(List<Worker> workers, List<ImmutableDoubleArray> rows)
      implements ResponseWorker, Cancellable {
    @Override
    public void setCancellationCheck(Runnable cancellationCheck) {
      for (Worker worker : workers) {
        if (worker instanceof Cancellable stoppable) {
          stoppable.setCancellationCheck(cancellationCheck);
        }
      }
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      double[] buffer = new double[(responseCount + 1) * paths];
      for (int p = 0; p < count; p++) {
        int which = (int) policies[p];
        workers
            .get(which)
            .simulateResponses(
                responseCount, rows.get(which).toArray(), 1, firstPath, paths, buffer);
        for (int f = 0; f <= responseCount; f++) {
          System.arraycopy(buffer, f * paths, values, (f * count + p) * paths, paths);
        }
      }
    }

    @Override
    public void setForcing(PathSource.@Nullable Forcing forcing) {
      workers.forEach(worker -> worker.setForcing(forcing));
    }

    @Override
    public void close() {
      workers.forEach(Worker::close);
    }
  }
}
