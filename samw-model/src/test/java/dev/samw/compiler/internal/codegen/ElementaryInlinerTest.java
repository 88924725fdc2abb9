package dev.samw.compiler.internal.codegen;

import static dev.samw.internal.simulator.Simulator.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Op;
import dev.samw.compiler.internal.ir.ScalarFunction;
import dev.samw.compiler.internal.schedule.Address;
import dev.samw.compiler.internal.schedule.Instruction;
import dev.samw.compiler.internal.schedule.Routine;
import dev.samw.model.internal.math.Elementary;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/// Vector code against the same methods as the JVM runs them, with no interpreter to fall back on.
class ElementaryInlinerTest {
  private static final int ARGUMENT_COUNT = 100 * BLOCK;

  /// Special values, and the thresholds of `exp`'s overflow, underflow and subnormal results.
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    -1,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    709.78,
    709.79,
    -708.4,
    -745.1,
    -745.2
  };

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void expHasTheBitsOfTheScalarMethod(int width) {
    double[] arguments = withEdges(new SplittableRandom(1).doubles(-760, 760));
    assertThat(runVectorCode(Op.EXP, arguments, width))
        .isEqualTo(Arrays.stream(arguments).map(Elementary::exp).toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 8})
  void logHasTheBitsOfTheScalarMethodOrIsNaN(int width) {
    double[] arguments = withEdges(new SplittableRandom(1).doubles(-744, 709).map(StrictMath::exp));
    assertThat(runVectorCode(Op.LOG, arguments, width))
        .isEqualTo(
            Arrays.stream(arguments)
                .map(Elementary::log)
                .map(y -> Double.isFinite(y) ? y : Double.NaN)
                .toArray());
  }

  private static double[] withEdges(DoubleStream others) {
    return DoubleStream.concat(Arrays.stream(EDGES), others.limit(ARGUMENT_COUNT - EDGES.length))
        .toArray();
  }

  /// Applies `op` to `arguments`, as frames of one cell.
  private static double[] runVectorCode(Op op, double[] arguments, int width) {
    Address cell = new Address(Address.Area.FRAME, 0, 0, BLOCK, List.of());
    List<Instruction> instructions =
        List.of(
            new Instruction.Load(cell, false),
            new Instruction.Compute(op, List.of(0)),
            new Instruction.Store(cell, 1));
    var section =
        new Routine.Section(List.of(), List.of(new Routine.Stage(false, List.of(), instructions)));
    Routine routine = new Routine(List.of(section), 0, BLOCK, new Routine.Strides(BLOCK, 0, 0, 0));
    double[] memory = arguments.clone();
    Loop.compile(routine, width, new CancellationCheck())
        .run(memory, new double[0], new ScalarFunction[0], 0, memory.length / BLOCK, 0, 0, 0, 1);
    return memory;
  }
}
