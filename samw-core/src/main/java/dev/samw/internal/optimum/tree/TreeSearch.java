package dev.samw.internal.optimum.tree;

import dev.samw.internal.checkpoint.StateReader;
import dev.samw.internal.checkpoint.StateWriter;
import dev.samw.internal.diagnostic.Code;
import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.internal.process.DecisionProcess;
import dev.samw.internal.process.DecisionProcess.Step;
import dev.samw.internal.process.PathId;
import dev.samw.internal.process.ProcessSimulator;
import dev.samw.internal.request.Method;
import dev.samw.internal.request.Setting;
import dev.samw.internal.request.ValueRange;
import dev.samw.internal.result.MethodDetails;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.run.Run;
import dev.samw.internal.run.Search;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// Estimates a process's optimum by a simulation tree, depth first. Each sample at a state
/// simulates one period on independent noise, and grows a subtree from the next state.
public final class TreeSearch<S, A> implements Search {
  /// Days of work. It also keeps the recursion shallow.
  private static final double MAX_PERIODS = 1e12;

  /// Scaled by the full span of a pilot's values, AMS visits all actions about equally at any
  /// budget that can be run, and so estimates the value of acting at random. See docs/paper.md.
  private static final double PILOT_RANGE_FRACTION = 0.01;

  private static final long DEFAULT_SAMPLES = 32;
  private static final int PILOT_PATHS = 64;
  private static final int PERIODS_BETWEEN_CHECKS = 1024;

  private final Run run;
  private final DecisionProcess<S, A> process;
  private final long samples;
  private final long seed;
  private long nextPath;
  private long uncounted;
  private double progress;
  private @Nullable Double estimate;

  /// Prepares the tree that the run's method names.
  public TreeSearch(Run run, DecisionProcess<S, A> process) {
    this.run = run;
    this.process = process.forOneThread();
    samples = run.settings().find(Setting.PATHS).orElse(DEFAULT_SAMPLES);
    seed = run.settings().seed();
    int depth = process.horizon();
    if (countPeriods(Math.max(2, samples), depth) > MAX_PERIODS) {
      throw DiagnosticMessage.of(
              Code.TOO_LARGE,
              "A tree with ",
              samples,
              " samples at each state and ",
              depth,
              " periods would simulate more than the limit of 10^12 periods.")
          .withRemedy(
              "Lower ",
              Setting.PATHS.mention(),
              " or the horizon, or use ",
              Method.RACE.mention(),
              ", whose work grows only in step with the horizon.")
          .toException();
    }
  }

  /// Returns the periods that a tree simulates where no state has more actions than samples.
  public static double countPeriods(long samples, int depth) {
    double periods = 0;
    for (int level = 0; level < depth; level++) {
      periods = (periods + 1) * (double) samples;
    }
    return periods;
  }

  @Override
  public boolean isDone() {
    return estimate != null;
  }

  @Override
  public void step() {
    run.startStage("sampling", 0);
    try {
      SampleAllocation allocation = allocation();
      double total = 0;
      for (Map.Entry<S, Long> start : sampleStarts().entrySet()) {
        double fraction = (double) start.getValue() / (double) samples;
        total += fraction * estimateValue(allocation, start.getKey(), 0, fraction);
      }
      estimate = run.task().sign() * requireFinite(total);
    } finally {
      run.count(0, uncounted);
    }
  }

  @Override
  public SearchResult buildResult() {
    return SearchResult.of(null, estimate == null ? null : new MethodDetails.Tree(estimate));
  }

  @Override
  public void save(StateWriter out) {
    out.writeDouble(estimate == null ? Double.NaN : estimate);
  }

  @Override
  public void restore(StateReader in, int version) {
    double saved = in.readDouble();
    estimate = Double.isNaN(saved) ? null : saved;
  }

  private SampleAllocation allocation() {
    if (run.settings().method() == Method.NMS) {
      return new Nms(samples);
    }
    Optional<ValueRange> specified = run.settings().find(Setting.RANGE);
    ValueRange range = specified.orElseGet(this::estimateRange);
    return new Ams(
        samples, (range.high() - range.low()) * (specified.isPresent() ? 1 : PILOT_RANGE_FRACTION));
  }

  /// Counts how often each starting state is drawn, so that a fixed one gets a single tree.
  private Map<S, Long> sampleStarts() {
    Map<S, Long> counts = new LinkedHashMap<>();
    for (long i = 0; i < samples; i++) {
      counts.merge(process.start(nextPathId()), 1L, Long::sum);
    }
    return counts;
  }

  /// Returns the estimated reward from a state on, and adds `fraction` to the progress.
  private double estimateValue(SampleAllocation allocation, S state, int period, double fraction) {
    double sign = run.task().sign();
    if (period == process.horizon() || process.hasEnded(state, period)) {
      progress += fraction;
      return sign * process.terminalValue(state);
    }
    List<A> actions = process.actions(state, period);
    double each = fraction / (double) allocation.samples(actions.size());
    return allocation.estimate(
        actions.size(),
        action -> {
          Step<S> step = process.step(state, actions.get(action), period, nextPathId());
          uncounted++;
          double later = estimateValue(allocation, step.next(), period + 1, each);
          return requireFinite(sign * step.value() + process.discount(period) * later);
        });
  }

  /// Returns the range of the values of paths whose actions are picked at random.
  private ValueRange estimateRange() {
    return ValueRange.around(DoubleStream.generate(this::simulateRandomPolicy).limit(PILOT_PATHS));
  }

  private double simulateRandomPolicy() {
    PathId pathId = nextPathId();
    uncounted += process.horizon();
    return requireFinite(
        ProcessSimulator.simulatePath(
            process,
            (state, period) -> {
              List<A> actions = process.actions(state, period);
              return actions.get((int) (pathId.uniform("tree pilot", period) * actions.size()));
            },
            pathId));
  }

  private PathId nextPathId() {
    if (nextPath % PERIODS_BETWEEN_CHECKS == 0) {
      run.count(0, uncounted);
      uncounted = 0;
      run.setProgress(Math.min(1, progress));
      run.throwIfStopped();
    }
    return new PathId(seed, nextPath++);
  }

  private static double requireFinite(double value) {
    if (!Double.isFinite(value)) {
      throw DiagnosticMessage.of(
              Code.UNDEFINED_VALUE, "A path of the tree has the value ", value, ".")
          .withRemedy("Every cost or reward must be finite.")
          .toException();
    }
    return value;
  }
}
