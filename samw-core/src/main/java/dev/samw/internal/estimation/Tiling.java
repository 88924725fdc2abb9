package dev.samw.internal.estimation;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.internal.outcome.Estimand;
import dev.samw.internal.request.Task;
import dev.samw.internal.simulator.Simulator;
import java.io.Serializable;

/// How policies by paths are cut into chunks: the policies into groups, and the paths into spans.
/// Chunks go through every group of one span before the next span. The cut depends on the job
/// alone.
///
/// @param group the policies in a chunk
/// @param span the paths in a chunk
/// @param pathsPerCall the maximum number of paths in one call of the simulator
public record Tiling(int policies, long paths, int group, int span, int pathsPerCall)
    implements Serializable {
  /// Chunks grow with their round, up to a cap, only while at least this number of them remain.
  private static final int MIN_CHUNKS = 256;

  /// The same where chunks run serially: enough to show progress, and to lose little at a stop.
  private static final int MIN_SERIAL_CHUNKS = 8;

  /// The cost of a compiled model's draws, in policies. All policies of a call share them.
  public static final int DRAW_COST = 32;

  /// In periods: from about a millisecond, which repays a hand-over, to a small part of a second.
  private static final long MIN_PERIODS = 1 << 22;

  private static final long MAX_PERIODS = 1 << 26;
  private static final int MAX_POLICIES = 4096;

  /// In doubles: the values of one call stay in the second-level cache.
  private static final int MAX_VALUES = 1 << 16;

  private static final int MAX_ROW_VALUES = 1 << 20;
  private static final int MAX_CALL_PATHS = 2048;

  /// The batches of a large round. With a fixed number, their bias fades faster than their noise.
  private static final int BATCHES = 16;

  /// In doubles: the responses that are held at once, which take 16 MB.
  private static final int MAX_BUFFERED_VALUES = 1 << 21;

  private static final int MIN_BATCH_SIZE = 256;

  /// Cuts a job whose rows have `width` slots.
  public static Tiling of(Simulator simulator, int policies, int width, long paths) {
    return switch (simulator.kind()) {
      case COMPILED -> ofCompiled(pathCost(simulator), policies, width, paths);
      case JAVA -> ofBlackBox(policies, paths, MIN_CHUNKS, 64, 2048, 128);
      case PROGRAM ->
          simulator.batchSize() > 0
              ? ofBatched(policies, paths, simulator.batchSize())
              : simulator.isSerial()
                  ? ofBlackBox(policies, paths, MIN_SERIAL_CHUNKS, 16, 128, 128)
                  : ofBlackBox(policies, paths, MIN_CHUNKS, 16, 32, 32);
    };
  }

  /// Tiles a job with `columns` numbers for each path. If `minBatchSize` is above 0, a span is one
  /// batch of at least `minBatchSize` paths, as far as they fit in memory.
  public static Tiling withResponses(
      Simulator simulator, int policies, int width, long paths, int columns, int minBatchSize) {
    Tiling base = of(simulator, policies, width, paths);
    boolean compiled = simulator.kind() == Simulator.Kind.COMPILED;
    int span = base.span;
    long max = base.group;
    if (minBatchSize > 0) {
      span = computeBatchSize(paths, Math.max(minBatchSize, paths / BATCHES), 2 * columns);
      // Each group simulates the leader again, so groups shrink only until chunks are short.
      long periods = pathCost(simulator);
      max =
          Math.min(
              max,
              compiled
                  ? Math.max(DRAW_COST, 2 * MAX_PERIODS / (span * periods))
                  : Math.max(BLOCK, policies / BATCHES));
    }
    long held = (long) columns * (minBatchSize > 0 ? span : BLOCK);
    int group = balanceGroupSize(policies, Math.clamp(MAX_BUFFERED_VALUES / held - 1, 1, max));
    int call =
        compiled
            ? roundToBlocks(Math.min(MAX_CALL_PATHS, MAX_VALUES / (group + 1) / columns))
            : base.pathsPerCall;
    return new Tiling(policies, paths, group, span, Math.min(span, call));
  }

  /// Returns how many of `paths` paths a search of `task` must simulate. With nothing random they
  /// are all alike, so one is enough for a mean, and two for any other estimand.
  public static long limitPaths(Task task, long paths) {
    if (task.simulator().isRandom()) {
      return paths;
    }
    boolean onlyMeans =
        task.criteria().searchedEstimands().stream().allMatch(Estimand.Mean.class::isInstance);
    return Math.min(paths, onlyMeans ? 1 : 2);
  }

  /// Returns the size of equal batches: at least `requested`, unless memory holds fewer.
  static int computeBatchSize(long paths, long requested, int columns) {
    long batches =
        Math.max(
            Math.max(1, paths / requested),
            Math.ceilDiv(paths, Math.max(MIN_BATCH_SIZE, MAX_BUFFERED_VALUES / columns)));
    return (int) Math.min(paths, Math.ceilDiv(Math.ceilDiv(paths, batches), BLOCK) * BLOCK);
  }

  /// Returns this tiling with spans whose every response can travel in one summary.
  Tiling withReturnedColumns(int columns) {
    int shorter = Math.min(span, roundToBlocks(MAX_BUFFERED_VALUES / BATCHES / columns));
    return new Tiling(policies, paths, group, shorter, Math.min(pathsPerCall, shorter));
  }

  /// Returns the ordinary periods that one path costs.
  public static long pathCost(Simulator simulator) {
    return (long) Math.max(1, simulator.periods()) * simulator.periodCost();
  }

  private static Tiling ofCompiled(long periods, int policies, int width, long paths) {
    long max = Math.clamp(2 * MAX_PERIODS / (BLOCK * periods), DRAW_COST, MAX_POLICIES);
    int group = balanceGroupSize(policies, Math.clamp(MAX_ROW_VALUES / Math.max(1, width), 1, max));
    double total = (double) (policies + DRAW_COST) * periods * paths;
    long chunk = Math.clamp((long) (total / MIN_CHUNKS), MIN_PERIODS, MAX_PERIODS);
    int span = roundToBlocks(chunk / ((group + DRAW_COST) * periods));
    int call = Math.min(span, roundToBlocks(Math.min(MAX_CALL_PATHS, MAX_VALUES / (group + 1))));
    return new Tiling(policies, paths, group, span, call);
  }

  /// One value may take seconds, so a small round is cut as finely as it can be.
  private static Tiling ofBlackBox(
      int policies, long paths, int spread, int max, int perChunk, int perCall) {
    int group = balanceGroupSize(policies, max);
    long chunk = Math.min((long) ((double) policies * paths / spread), perChunk);
    int span = (int) Math.max(1, chunk / group);
    return new Tiling(policies, paths, group, span, Math.clamp(perCall / group, 1, span));
  }

  /// A call fills a batch as nearly as it can, and leaves one slot for a leader.
  private static Tiling ofBatched(int policies, long paths, int batch) {
    int group = balanceGroupSize(policies, Math.max(1, batch - 1));
    int span = Math.max(1, policies <= 1 ? batch : batch / (group + 1));
    return new Tiling(policies, paths, group, span, span);
  }

  private static int balanceGroupSize(int policies, long max) {
    return policies == 0 ? 1 : (int) Math.ceilDiv(policies, Math.ceilDiv(policies, max));
  }

  private static int roundToBlocks(long paths) {
    return (int) Math.max(1, paths / BLOCK) * BLOCK;
  }

  /// Returns the number of groups. With no policies there is still one, for a leader.
  public int groupCount() {
    return Math.max(1, Math.ceilDiv(policies, group));
  }

  public long chunkCount() {
    return groupCount() * Math.ceilDiv(paths, span);
  }

  public int firstPolicy(long chunk) {
    return (int) (chunk % groupCount()) * group;
  }

  public int policies(long chunk) {
    return Math.min(group, policies - firstPolicy(chunk));
  }

  /// Returns a chunk's first path, counted from the round's first.
  public long firstPath(long chunk) {
    return chunk / groupCount() * span;
  }

  public int paths(long chunk) {
    return (int) Math.min(span, paths - firstPath(chunk));
  }

  /// Returns the number of paths of `policy` in the first `merged` chunks.
  long countMergedPaths(int policy, long merged) {
    long spans = merged / groupCount() + (policy / group < merged % groupCount() ? 1 : 0);
    return Math.min(paths, spans * span);
  }
}
