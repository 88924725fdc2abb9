package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.codegen.Int32Loop;
import dev.samw.compiler.internal.codegen.VectorApi;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.schedule.Int32Layout;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.internal.random.PathSource;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/// Chooses a worker's kernel: the scalar one, until its [JitWarmup] shows the vector one to be
/// ready. That uses Int32 lanes where the program has such a form, for as long as its values fit.
final class KernelSelector implements Supplier<Kernel> {
  /// The width that stands for the widest vectors of this JVM, once they are warm.
  static final int PREFERRED_WIDTH = 0;

  /// The steps of single paths that take the scalar kernel about as long as the JIT warm-up.
  private static final double LONG_JOB_STEPS = 1.5e9;

  /// A benchmark is long enough for the period loop to dominate.
  private static final int BENCHMARK_PERIODS = 24;

  /// In a large model, these steps of one policy suffice. Cold vector code takes 20 ms for them.
  private static final int BENCHMARK_STEPS = 1 << 13;

  /// With more, the compiler might start before a real trial has shown it the types.
  private static final int MAX_EMPTY_CALLS = 15;

  private static final int STEPS_PER_EMPTY_CALL = 256;

  private static final int TRIALS_PER_BENCHMARK = 128;

  /// Even where a model's time goes to scalar calls, cold vector code loses by far more.
  private static final double MAX_SLOWDOWN = 1.25;

  private final CompiledModel compiled;
  private final KernelCache cache;
  private final int width;
  private final LongSupplier expectedSimulations;
  private final CancellationCheck cancellation;
  private @Nullable Int32Program int32Program;
  private JitWarmup warmup;
  private @Nullable Kernel scalar;
  private @Nullable Kernel vector;
  private @Nullable TimedRun trial;
  private @Nullable TimedRun benchmark;
  private double[] rows = {};
  private long startNanos;
  private long fastestScalar = Long.MAX_VALUE;
  private int trials;

  /// `expected` supplies the size of the job. Any `width` but [#PREFERRED_WIDTH] needs no warm-up.
  KernelSelector(
      CompiledModel compiled,
      int width,
      LongSupplier expected,
      KernelCache cache,
      CancellationCheck cancellation) {
    this.expectedSimulations = expected;
    this.compiled = compiled;
    this.cancellation = cancellation;
    this.width = width;
    this.cache = cache;
    int32Program = width == 1 ? null : compiled.int32Program();
    warmup = findWarmup();
  }

  private JitWarmup findWarmup() {
    Routine routine =
        int32Program == null
            ? compiled.program().getRoutine(KernelProgram.Phase.PERIOD)
            : int32Program.routine();
    JitWarmup found = cache.getWarmup(routine, int32Program != null, width);
    if (width != PREFERRED_WIDTH) {
      found.setReady();
    }
    return found;
  }

  /// Starts the clock for some work, and keeps a policy of it for trials.
  void resume(double[] policies) {
    if (rows.length == 0 && compiled.space().width() > 0) {
      rows = new double[KernelProgram.MAX_INTERLEAVE * compiled.space().width()];
      Arrays.setAll(rows, slot -> policies[slot % compiled.space().width()]);
    }
    if (!warmup.isReady()) {
      startNanos = System.nanoTime();
    }
  }

  /// Counts the work since the clock started.
  void pause() {
    if (!warmup.isReady()) {
      warmup.recordScalarWork(System.nanoTime() - startNanos);
    }
  }

  @Override
  public Kernel get() {
    if (int32Program != null && warmup.hasFailed()) {
      int32Program = null;
      vector = null;
      warmup = findWarmup();
      startNanos = System.nanoTime();
    }
    if (!warmup.isReady()) {
      pause();
      while (!warmup.isReady() && warmup.isTrialDue(isLong())) {
        cancellation.check();
        runTrial();
      }
      startNanos = System.nanoTime();
    }
    return warmup.isReady() ? getVectorKernel() : getScalarKernel();
  }

  private boolean isLong() {
    double steps =
        (double) compiled.countPeriods() * (double) compiled.periodSteps()
            + (double) compiled.pathSteps();
    return (double) expectedSimulations.getAsLong() * steps > LONG_JOB_STEPS;
  }

  private void runTrial() {
    long start = System.nanoTime();
    if (trial == null || benchmark == null) {
      // A trial only has to be seen by the JIT compiler, so it is as short as can be.
      trial = new TimedRun(1, 1);
      long periods =
          Math.min(BENCHMARK_PERIODS, Math.max(1, BENCHMARK_STEPS / compiled.periodSteps()));
      int policies = compiled.periodSteps() > BENCHMARK_STEPS ? 1 : KernelProgram.MAX_INTERLEAVE;
      benchmark = new TimedRun(policies, (int) Math.min(periods, compiled.countPeriods()));
    }
    trial.measureNanos(getVectorKernel());
    // Calls count towards compilation even with no frame, so one costly trial counts as several.
    int emptyCalls = (int) Math.min(MAX_EMPTY_CALLS, compiled.periodSteps() / STEPS_PER_EMPTY_CALL);
    for (int i = 0; i < emptyCalls; i++) {
      getVectorKernel().callWithoutFrames();
    }
    trials += 1 + emptyCalls;
    if (warmup.mayBeCompiled() && trials >= TRIALS_PER_BENCHMARK) {
      trials = 0;
      for (int i = 0; i < 2; i++) {
        fastestScalar = Math.min(fastestScalar, benchmark.measureNanos(getScalarKernel()));
      }
      Kernel vectors = getVectorKernel();
      if (vectors.getInt32() != null) {
        // The first Int32 run allocates its memory, which must not be timed.
        benchmark.measureNanos(vectors);
      }
      if (benchmark.measureNanos(vectors) < MAX_SLOWDOWN * (double) fastestScalar) {
        warmup.setReady();
      }
    }
    warmup.recordTrial(1 + emptyCalls, System.nanoTime() - start);
  }

  private Kernel getScalarKernel() {
    if (scalar == null) {
      scalar = Kernel.compile(compiled.program(), 1, cache, cancellation);
    }
    return scalar;
  }

  private Kernel getVectorKernel() {
    if (vector == null) {
      // Asking for the width loads the Vector API, which a short job never needs.
      int lanes = width == PREFERRED_WIDTH ? VectorApi.detectWidth() : width;
      vector = Kernel.compile(compiled.program(), lanes, cache, cancellation);
      if (int32Program != null && lanes > 1) {
        Int32Layout layout = Int32Layout.of(int32Program, lanes);
        Int32Loop loop = cache.getInt32Loop(layout.routine(), lanes);
        vector =
            vector.withInt32(
                new Kernel.Int32Form(loop, layout, warmup::abandon), getScalarKernel());
      }
    }
    return vector;
  }

  /// The first periods of a few policies, in separate memory.
  private final class TimedRun {
    private final CacheBlocking blocking;
    private final KernelExecutor executor;
    private final double[] values;

    TimedRun(int policies, int periods) {
      blocking = new CacheBlocking(policies, 1, periods);
      executor =
          new KernelExecutor(compiled, blocking, new PathSource(0), double[]::new, cancellation);
      values = new double[policies * compiled.resultCount()];
    }

    long measureNanos(Kernel kernel) {
      int from = compiled.space().firstPeriod();
      int to = from + blocking.periods();
      long start = System.nanoTime();
      executor.run(() -> kernel, null, from, to, rows, blocking.frames(), 0, 1, values);
      return System.nanoTime() - start;
    }
  }
}
