package dev.samw.compiler.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.InvalidInputException;
import dev.samw.compiler.internal.ir.CancellationCheck;
import dev.samw.compiler.internal.ir.Dataflow;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.random.DrawStreams;
import dev.samw.internal.random.ForcedPath;
import dev.samw.internal.random.PathSource;
import dev.samw.internal.random.RandomDraw;
import dev.samw.internal.random.Uniforms;
import dev.samw.internal.simulator.Simulator;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.interpret.Interpreter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/// Compares the kernels with the interpreter on one model, for some policies and paths.
final class KernelComparison {
  private static final long SEED = 7;

  /// One call of a worker, with the number of values that it writes.
  private record Call(String name, int size, BiConsumer<Simulator.Worker, double[]> run) {}

  private final String text;
  private final CheckedModel model;
  private final PolicySpace space;
  private final SplittableRandom random;
  private final Simulator reference;
  private final int count;
  private final int paths;
  private final long first;
  private final double[] rows;
  private final double[] trunk;
  private final int period;
  private final int bufferPeriods;

  KernelComparison(String text, CheckedModel model, long seed) {
    this.text = text;
    this.model = model;
    space = model.policies();
    random = new SplittableRandom(seed);
    reference = new Interpreter(model);
    boolean brief = space.horizon() > 100;
    count = 1 + random.nextInt(brief ? 4 : 14);
    paths = 1 + random.nextInt(brief ? 8 : 18);
    first = random.nextInt(1000);
    rows = createRows(count);
    trunk = createRows(1);
    period = random.nextInt(space.firstPeriod(), space.horizon());
    bufferPeriods = brief || random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(4);
  }

  /// Compares every kind of call, and returns whether the paths had no error.
  boolean agreesInBothKernels() {
    int responseCount = reference.responseCount();
    Call all = callResponses(responseCount);
    List<Call> calls = new ArrayList<>(List.of(all));
    boolean valid = isValues(runCall(reference, all));
    // A kernel omits the responses that were not requested, and so their errors.
    if (valid || model.responses().isEmpty()) {
      calls.add(callResponses(random.nextInt(responseCount + 1)));
    }
    String branched = runCall(reference, callBranch());
    if (isValues(branched) || model.responses().isEmpty()) {
      calls.add(callBranch());
    }
    if (model.responses().isEmpty() && model.isRandom()) {
      calls.add(callForced());
    }
    List<String> expected = calls.stream().map(call -> runCall(reference, call)).toList();
    Call segments = callSegments(1 + random.nextInt(space.horizon()) + space.horizon() / 10);
    Set<String> segmentValues = new HashSet<>();
    for (int width : new int[] {1, 2 << random.nextInt(3)}) {
      // Small arrays take the way of large ones where few elements may be written out.
      int maxUnrolled = List.of(0, 0, 3, Dataflow.MAX_UNROLLED).get(random.nextInt(4));
      KernelSimulator kernel =
          KernelSimulator.withFixedWidth(model, width, bufferPeriods, maxUnrolled);
      String where = " at width %d, with %d unrolled, of%n%s".formatted(width, maxUnrolled, text);
      for (int i = 0; i < calls.size(); i++) {
        assertThat(runCall(kernel, calls.get(i))).as(() -> where).isEqualTo(expected.get(i));
      }
      if (valid && !text.contains("1e200")) {
        assertThat(runWithoutFallback(kernel, responseCount))
            .as(() -> "no fallback" + where)
            .isEqualTo(expected.get(0));
        segmentValues.add(runCall(kernel, segments));
        if (isValues(branched)) {
          assertThat(runCall(kernel, callSegments(space.horizon())))
              .as(() -> "one segment" + where)
              .isEqualTo(branched);
        }
      }
    }
    assertThat(segmentValues).as(() -> "segments of\n" + text).hasSizeLessThan(2);
    return valid;
  }

  /// Compares the values with those of a model that has the same policies.
  void agreesWith(CheckedModel twin) {
    assertThat(runCall(new Interpreter(twin), callResponses(0)))
        .as(() -> "the twin of\n" + text)
        .isEqualTo(runCall(reference, callResponses(0)));
  }

  private Call callResponses(int responseCount) {
    return new Call(
        "responses",
        (1 + responseCount) * count * paths,
        (worker, values) ->
            worker.simulateResponses(responseCount, rows, count, first, paths, values));
  }

  /// Forces a range of one draw's slots on every second path.
  private Call callForced() {
    List<RandomDraw> draws = reference.describeDraws(0);
    var forcedRandom = new SplittableRandom(first);
    ForcedPath[] forced = new ForcedPath[paths + Simulator.BLOCK];
    for (int i = 0; i < paths && !draws.isEmpty(); i += 2) {
      RandomDraw draw = draws.get(forcedRandom.nextInt(draws.size()));
      long slot = forcedRandom.nextLong(draw.slotCount());
      long end = 1 + forcedRandom.nextLong(slot, draw.slotCount());
      double uniform = Uniforms.toUniform(forcedRandom.nextBoolean() ? 0 : Uniforms.CELL_COUNT - 1);
      forced[i] = new ForcedPath(i / 4, new DrawStreams(draw, SEED), slot, end, uniform);
    }
    return new Call(
        "forced",
        count * paths,
        (worker, values) -> {
          worker.setForcing(path -> forced[(int) (path - first)]);
          worker.simulate(rows, count, first, paths, values);
        });
  }

  private Call callBranch() {
    return new Call(
        "branch",
        count * paths,
        (worker, values) ->
            worker.simulateBranch(trunk, period, rows, count, first, paths, values));
  }

  private Call callSegments(int length) {
    int branches = (space.horizon() - period + length - 1) / length;
    return new Call(
        "segments",
        branches * count * paths,
        (worker, values) ->
            worker.simulateSegments(trunk, period, length, rows, count, first, paths, values));
  }

  /// The values with no fallback. Without this, a kernel that always fell back would pass.
  private String runWithoutFallback(KernelSimulator simulator, int responseCount) {
    CancellationCheck cancellation = new CancellationCheck();
    CompiledModel compiled = simulator.getCompiled(responseCount, cancellation).orElseThrow();
    double[] values = new double[(1 + responseCount) * count * paths];
    new KernelExecutor(
            compiled,
            simulator.chooseBlocking(compiled),
            new PathSource(SEED),
            double[]::new,
            cancellation)
        .run(
            simulator.createSelector(compiled, cancellation),
            null,
            compiled.space().firstPeriod(),
            compiled.space().horizon(),
            rows,
            count,
            first,
            paths,
            values);
    return formatValues(values);
  }

  private static String runCall(Simulator simulator, Call call) {
    double[] values = new double[call.size];
    try (Simulator.Worker worker = simulator.open(SEED)) {
      call.run.accept(worker, values);
      return formatValues(values);
    } catch (InvalidInputException error) {
      return call.name + ": " + error.getMessage();
    }
  }

  /// A zero's sign means nothing, and nor does which value stands for one that is not finite.
  private static String formatValues(double[] values) {
    return Arrays.toString(
        Arrays.stream(values).map(x -> Double.isFinite(x) ? x + 0.0 : Double.NaN).toArray());
  }

  private static boolean isValues(String outcome) {
    return outcome.startsWith("[");
  }

  private double[] createRows(int policies) {
    double[] made = new double[policies * space.width()];
    for (int row = 0; row < policies; row++) {
      for (int parameter = 0; parameter < space.parameters().size(); parameter++) {
        ImmutableDoubleArray values = space.parameters().get(parameter).values();
        // Low values keep the examples' sums of parameters within their `where`.
        int choices = space.conditions().isEmpty() ? values.size() : Math.min(8, values.size());
        for (int slot = 0; slot < space.slots(parameter); slot++) {
          made[row * space.width() + space.offset(parameter) + slot] =
              values.get(random.nextInt(choices));
        }
      }
    }
    return made;
  }
}
