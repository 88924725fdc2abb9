package dev.samw.compiler.internal.runtime;

import static dev.samw.internal.simulator.Simulator.BLOCK;

import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.ir.SharedDraw;
import dev.samw.compiler.internal.schedule.KernelProgram.DrawCells;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.Uniforms;
import dev.samw.model.internal.variate.DiscreteTable;
import dev.samw.model.internal.variate.NormalBatch;
import org.jspecify.annotations.Nullable;

/// Generates the variates of one shared draw for a block of paths.
final class BlockSampler {
  private final SharedDraw.Kind kind;
  private final DiscreteTable[] tables;
  private final int cycle;
  private final int offset;
  private final double[] numbers;
  private final long[] streamKeys;
  private final ScalarFunction[] noFunctions = {};
  private final NormalBatch normals;
  private final PathSource source;
  private final long[] pathKeys = new long[BLOCK];
  private final @Nullable ForcedPath[] forcedPaths = new ForcedPath[BLOCK];

  BlockSampler(DrawCells cells, double[] numbers, PathSource source, NormalBatch normals) {
    this.source = source;
    this.normals = normals;
    this.numbers = numbers;
    SharedDraw draw = cells.draw();
    kind = draw.kind();
    tables = draw.tables().toArray(new DiscreteTable[0]);
    cycle = draw.cycle();
    offset = cells.offset();
    streamKeys =
        draw.streams().stream()
            .mapToLong(name -> Uniforms.streamKey(source.seed(), name))
            .toArray();
  }

  /// Fills the draw's cells for the periods `[from, to)`. The row of `from` begins at `start`.
  void fill(
      Kernel kernel, double[] memory, int start, int stride, long firstPath, int from, int to) {
    boolean anyForced = false;
    for (int lane = 0; lane < BLOCK; lane++) {
      forcedPaths[lane] = source.find(firstPath + lane);
      anyForced |= forcedPaths[lane] != null;
    }
    for (int element = 0; element < streamKeys.length; element++) {
      for (int lane = 0; lane < BLOCK; lane++) {
        ForcedPath forced = forcedPaths[lane];
        pathKeys[lane] =
            Uniforms.pathKey(
                streamKeys[element], forced == null ? firstPath + lane : forced.source());
      }
      int first = start + offset + element * BLOCK;
      for (int period = from, cell = first; period < to; period++, cell += stride) {
        fillUniforms(memory, cell, period);
      }
      if (anyForced) {
        forceUniforms(memory, first, stride, streamKeys[element], from, to);
      }
      switch (kind) {
        case UNIFORM -> {}
        case EXPONENTIAL ->
            kernel
                .getLoop(Phase.EXPONENTIAL)
                .run(memory, numbers, noFunctions, 0, 1, 0, first, 0, to - from);
        case NORMAL -> normals.transformUniforms(memory, first, BLOCK, stride, to - from);
        case TABLE -> {
          int firstTable = tables.length == cycle ? 0 : element * cycle;
          for (int period = from, cell = first; period < to; period++, cell += stride) {
            invert(memory, cell, tables[firstTable + (cycle == 1 ? 0 : period % cycle)]);
          }
        }
      }
    }
  }

  private void fillUniforms(double[] memory, int cell, int period) {
    for (int lane = 0; lane < BLOCK; lane++) {
      memory[cell + lane] = Uniforms.uniform(pathKeys[lane], period);
    }
  }

  private void forceUniforms(
      double[] memory, int first, int stride, long streamKey, int from, int to) {
    for (int lane = 0; lane < BLOCK; lane++) {
      ForcedPath forced = forcedPaths[lane];
      if (forced != null) {
        ForcedPath.Periods periods = forced.findPeriods(streamKey);
        int end = Math.min(to, periods.end());
        for (int period = Math.max(from, periods.first()); period < end; period++) {
          memory[first + (period - from) * stride + lane] = forced.uniform();
        }
      }
    }
  }

  private static void invert(double[] memory, int cell, DiscreteTable table) {
    for (int i = cell; i < cell + BLOCK; i++) {
      // Adding zero clears the sign of -0, which the compiler assumes a table never to give.
      memory[i] = table.quantile(memory[i]) + 0.0;
    }
  }
}
