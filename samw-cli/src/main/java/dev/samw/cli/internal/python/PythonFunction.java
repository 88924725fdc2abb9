package dev.samw.cli.internal.python;

import static dev.samw.app.internal.program.RequestBatch.deriveSeed;

import dev.samw.app.internal.program.RequestBatch;
import dev.samw.internal.execution.RunStoppedException;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.FailureSkipping;
import dev.samw.internal.simulator.Simulator;
import dev.samw.report.internal.format.JsonObject;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/// A function in the Python process as a simulator. Its seeds are those of a program.
///
/// @param fields the names of the function's responses, or one empty name for a scalar
record PythonFunction(PythonConnection python, PolicySpace space, List<String> fields)
    implements Simulator {
  @Override
  public Kind kind() {
    return Kind.PROGRAM;
  }

  @Override
  public boolean isSerial() {
    return true;
  }

  @Override
  public int periods() {
    return 0;
  }

  @Override
  public int responseCount() {
    return fields.size() - 1;
  }

  @Override
  public Worker open(long seed) {
    return new FunctionWorker(RequestBatch.deriveKey(seed));
  }

  private final class FunctionWorker implements ResponseWorker, FailureSkipping {
    private final long key;
    private boolean skipsFailures;

    FunctionWorker(long key) {
      this.key = key;
    }

    @Override
    public void skipFailures() {
      skipsFailures = true;
    }

    @Override
    public void simulateResponses(
        int responseCount,
        double[] policies,
        int count,
        long firstPath,
        int paths,
        double[] values) {
      LongStream seeds = LongStream.range(0, paths).map(i -> deriveSeed(key, firstPath + i));
      double[] answers = callFunction(policies, count, seeds.boxed().toList());
      // Python also skips the failures among the simulations of a report's charts.
      if (!skipsFailures && Arrays.stream(answers).anyMatch(Double::isNaN)) {
        throw new UncheckedIOException("The function failed for a policy.", new IOException());
      }
      int size = count * paths;
      for (int response = 0; response <= responseCount; response++) {
        for (int i = 0; i < size; i++) {
          values[response * size + i] = answers[i * fields.size() + response];
        }
      }
    }
  }

  private double[] callFunction(double[] policies, int count, List<Long> seeds) {
    List<JsonObject> shown =
        IntStream.range(0, count)
            .mapToObj(p -> RequestBatch.encodePolicy(space, policies, p))
            .toList();
    try {
      return python.requestSimulations(shown, seeds, fields);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunStoppedException();
    }
  }
}
