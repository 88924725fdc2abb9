package dev.samw.spark.internal;

/// What some chunks cost, which says how many the next tasks should carry.
///
/// @param bytes what they and their summaries took on the wire
record ChunkCost(long chunks, long nanos, long bytes) {
  /// Long enough to dwarf a task's overhead, and short beside the time between checkpoints.
  private static final double TASK_NANOS = 1e9;

  /// A quarter of the results that Spark lets one job return by default.
  private static final long MAX_WAVE_BYTES = 256 << 20;

  /// The driver describes each chunk, and cannot look at the clock meanwhile.
  private static final int MAX_WAVE_CHUNKS = 1 << 16;

  /// Nothing measured yet, for which a task takes one chunk.
  static final ChunkCost UNKNOWN = new ChunkCost(0, 0, 0);

  ChunkCost plus(ChunkCost other) {
    return new ChunkCost(chunks + other.chunks, nanos + other.nanos, bytes + other.bytes);
  }

  /// Returns the chunks in the next wave, of `left` remaining, for a driver with `heapBytes`.
  int nextWaveSize(long left, int cores, long heapBytes) {
    if (chunks == 0) {
      return (int) Math.min(left, cores);
    }
    long byTime = cores * (long) Math.max(1, TASK_NANOS * chunks / Math.max(1, nanos));
    long budget = Math.min(MAX_WAVE_BYTES, heapBytes / 16);
    long byMemory = (long) Math.max(1, (double) budget * chunks / Math.max(1, bytes));
    return (int) Math.min(Math.min(left, MAX_WAVE_CHUNKS), Math.min(byTime, byMemory));
  }
}
