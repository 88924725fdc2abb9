package dev.samw.compiler.internal.runtime;

import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.compiler.internal.ir.NotCompilableException;
import dev.samw.compiler.internal.schedule.Int32Program;
import dev.samw.compiler.internal.schedule.KernelProgram;
import dev.samw.compiler.internal.schedule.KernelProgram.Phase;
import dev.samw.internal.policy.Parameter;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/// A model's program, with what all workers need to run it. Steps are as [CancellationCheck]
/// counts.
///
/// @param numbers the program's numbers, which nothing may change
/// @param int32Program the Int32 form of the period loop, if it has one that the parameters fit
/// @param resultCount the number of results of a path: its value, and the requested responses
/// @param periodSteps the work of one policy in one period of a block
/// @param sharedSteps the work of filling one row of a path buffer
/// @param pathSteps the work of starting and finishing one policy on a block
@SuppressWarnings("ArrayRecordComponent")
record CompiledModel(
    PolicySpace space,
    KernelProgram program,
    double[] numbers,
    @Nullable Int32Program int32Program,
    int resultCount,
    long periodSteps,
    long sharedSteps,
    long pathSteps) {
  /// A routine cannot be cancelled within a period, and scalar code takes half a second for these.
  private static final int MAX_STEPS = 1 << 26;

  /// Compiles `model` with `responseCount` responses, or throws [NotCompilableException].
  static CompiledModel compile(
      CheckedModel model,
      int responseCount,
      int maxUnrolled,
      IntSupplier width,
      CancellationCheck cancellation) {
    PolicySpace space = model.policies();
    Dataflow flow = Dataflow.of(model, responseCount, maxUnrolled, cancellation);
    KernelProgram program = KernelProgram.of(flow, space, width);
    if (program.routines().values().stream().anyMatch(each -> each.countSteps() > MAX_STEPS)) {
      throw new NotCompilableException();
    }
    double[] numbers = program.numbers().toArray();
    return new CompiledModel(
        space,
        program,
        numbers,
        Int32Program.of(program, numbers, space.horizon() - space.firstPeriod())
            .filter(int32 -> space.parameters().stream().allMatch(each -> fits(each, int32)))
            .orElse(null),
        1 + responseCount,
        countSteps(program, Phase.PERIOD),
        countSteps(program, Phase.SHARED_PERIOD) + program.strides().buffer(),
        countSteps(program, Phase.PREPARE, Phase.SHARED_START, Phase.START, Phase.FINISH)
            + program.strides().frame() / Simulator.BLOCK);
  }

  private static long countSteps(KernelProgram program, Phase... phases) {
    return Arrays.stream(phases).mapToLong(phase -> program.getRoutine(phase).countSteps()).sum();
  }

  /// Testing a few values is enough, since each policy is checked as it runs.
  private static boolean fits(Parameter parameter, Int32Program int32) {
    double second = parameter.values().get(Math.min(1, parameter.values().size() - 1));
    return !parameter.isReal()
        && DoubleStream.of(parameter.lowest(), second, parameter.highest())
            .allMatch(value -> value == (int) value && Math.abs(value) <= int32.bound());
  }

  int countPeriods() {
    return space.horizon() - space.firstPeriod();
  }
}
