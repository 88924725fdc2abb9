package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.codegen.VectorApi;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.ir.NotCompilableException;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.OperationCounter;
import dev.samw.model.internal.interpret.DrawInfluence;
import dev.samw.model.internal.interpret.Interpreter;
import dev.samw.model.internal.interpret.RandomDraws;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/// A model as compiled code, which gives the interpreter's values and messages to the bit. Only the
/// model is serialised: each JVM that receives it compiles it once, for its processor.
public final class KernelSimulator implements Simulator {
  private static final long serialVersionUID = 1;

  private final CheckedModel model;
  private final int periods;
  private final int width;
  private final int maxBufferPeriods;
  private final int maxUnrolled;

  /// The maximum number of simulations that a run has announced.
  private final AtomicLong expected = new AtomicLong();

  private transient @Nullable KernelCache cache;
  private transient @Nullable Map<Integer, Optional<CompiledModel>> programs;

  private KernelSimulator(
      CheckedModel model, int width, int maxBufferPeriods, int maxUnrolled, KernelCache cache) {
    model.requireRules();
    this.maxUnrolled = maxUnrolled;
    this.model = model;
    periods =
        model.until() == null
            ? getPolicies().horizon() - getPolicies().firstPeriod()
            : PathLengthEstimator.estimate(model);
    this.width = width;
    this.maxBufferPeriods = maxBufferPeriods;
    this.cache = cache;
  }

  /// Compiles `model`, with vector kernels if `vectors` is set and this JVM has the Vector API.
  public static KernelSimulator of(CheckedModel model, boolean vectors) {
    return of(model, vectors, new KernelCache());
  }

  /// Compiles a model, sharing code with the others that use the same cache.
  public static KernelSimulator of(CheckedModel model, boolean vectors, KernelCache cache) {
    return new KernelSimulator(
        model,
        vectors ? KernelSelector.PREFERRED_WIDTH : 1,
        Integer.MAX_VALUE,
        Dataflow.MAX_UNROLLED,
        cache);
  }

  /// Compiles `model` for vectors of `width` from the first call, with limits on the rows of a path
  /// buffer and on unrolling.
  static KernelSimulator withFixedWidth(
      CheckedModel model, int width, int maxBufferPeriods, int maxUnrolled) {
    return new KernelSimulator(model, width, maxBufferPeriods, maxUnrolled, new KernelCache());
  }

  @Override
  public Kind kind() {
    return Kind.COMPILED;
  }

  /// Where `until` ends the paths, this is their typical length, by which work is sized.
  @Override
  public int periods() {
    return periods;
  }

  @Override
  public int periodCost() {
    return OperationCounter.estimatePeriodCost(model);
  }

  @Override
  public List<String> tracked() {
    return model.trackedNames();
  }

  @Override
  public int responseCount() {
    return model.responseCount() + tracked().size();
  }

  @Override
  public boolean isRandom() {
    return model.isRandom();
  }

  @Override
  public IntPredicate findRandomResponses(double[] policy) {
    return DrawInfluence.of(model, policy)::isRandom;
  }

  @Override
  public List<RandomDraw> describeDraws(int lastResponse) {
    return RandomDraws.describe(model, lastResponse, periods());
  }

  @Override
  public boolean supportsBranches() {
    return true;
  }

  @Override
  public boolean supportsSegments() {
    return true;
  }

  @Override
  public void prepareFor(long simulations) {
    expected.accumulateAndGet(simulations, Math::max);
  }

  @Override
  public Worker open(long seed) {
    return new KernelWorker(this, seed);
  }

  PolicySpace getPolicies() {
    return model.policies();
  }

  Interpreter createInterpreter() {
    return new Interpreter(model);
  }

  synchronized KernelCache getCache() {
    if (cache == null) {
      cache = new KernelCache();
    }
    return cache;
  }

  /// Returns the program with `responseCount` responses, or nothing where the interpreter must run.
  /// The first worker to call this compiles it, so that the time limit covers compilation too.
  synchronized Optional<CompiledModel> getCompiled(
      int responseCount, CancellationCheck cancellation) {
    if (programs == null) {
      programs = new HashMap<>();
    }
    return programs.computeIfAbsent(responseCount, _ -> compile(responseCount, cancellation));
  }

  private Optional<CompiledModel> compile(int responseCount, CancellationCheck cancellation) {
    try {
      return Optional.of(
          CompiledModel.compile(
              model, responseCount, maxUnrolled, this::resolveWidth, cancellation));
    } catch (NotCompilableException _) {
      return Optional.empty();
    }
  }

  CacheBlocking chooseBlocking(CompiledModel compiled) {
    CacheBlocking best = CacheBlocking.of(compiled);
    return best.periods() <= maxBufferPeriods
        ? best
        : new CacheBlocking(best.frames(), 1, maxBufferPeriods);
  }

  KernelSelector createSelector(CompiledModel compiled, CancellationCheck cancellation) {
    boolean absent = width == KernelSelector.PREFERRED_WIDTH && !VectorApi.isPresent();
    return new KernelSelector(
        compiled, absent ? 1 : width, expected::get, getCache(), cancellation);
  }

  private int resolveWidth() {
    return width == KernelSelector.PREFERRED_WIDTH ? VectorApi.detectWidth() : width;
  }
}
