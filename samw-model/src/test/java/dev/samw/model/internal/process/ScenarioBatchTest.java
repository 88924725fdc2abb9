package dev.samw.model.internal.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.samw.InvalidInputException;
import dev.samw.compiler.internal.runtime.RandomModel;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.policy.PolicySpace;
import dev.samw.internal.process.DecisionProcess.Step;
import dev.samw.internal.process.PathId;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.model.internal.checked.Expression;
import dev.samw.model.internal.interpret.LagHistory;
import dev.samw.model.internal.interpret.PeriodFrame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/// Compares the batch with the interpreter, on random models whose draws are made discrete.
class ScenarioBatchTest {
  private static final int MODELS = 150;
  private static final String DRAW =
      "(?m): (uniform|integer|normal|lognormal|exponential|gamma|weibull|triangular|binomial|poisson|negbinomial|beta|pert|geometric|gumbel|pareto|student)\\((.*)\\)$";

  @Test
  void agreesWithTheInterpreter() {
    int compared = 0;
    for (int seed = 0; seed < MODELS; seed++) {
      String text = RandomModel.write(seed).replaceAll(DRAW, ": choice([$2, 2.5])");
      try {
        compared += comparePath(ModelLoader.parse(text), seed, text);
      } catch (InvalidInputException error) {
        // Some of the models contain an error on purpose.
      }
    }
    assertThat(compared).isGreaterThan(2 * MODELS);
  }

  private static int comparePath(CheckedModel model, int seed, String text) {
    ImmutableDoubleArray policy = drawPolicy(model.policies(), seed);
    FiniteHorizonMdp process = FiniteHorizonMdp.ofPolicy(model, policy);
    int horizon = process.horizon();
    var mdp = MdpDefinition.of(ScalarModel.of(model, true, horizon), policy, horizon, horizon);
    PathId path = new PathId(seed, 0);
    MdpState state = process.start(path);
    for (int t = 0; t < horizon; t++) {
      ImmutableDoubleArray action = process.actions(state, t).get(0);
      compareLanes(mdp, state.row(), t, text);
      Step<MdpState> step = interpretStep(process, state, action, t, path);
      List<Step<MdpState>> listed = new ArrayList<>();
      process.enumerateSteps(
          state, action, t, (p, value, next) -> listed.add(new Step<>(value + 0.0, next)));
      assertThat(listed).as(text).contains(new Step<>(step.value() + 0.0, step.next()));
      state = step.next();
    }
    return horizon;
  }

  /// Reads the batch itself, since `enumerateSteps` replaces a NaN by the interpreter's result.
  private static void compareLanes(MdpDefinition mdp, double[] state, int period, String text) {
    StateLayout layout = mdp.layout();
    LagHistory history = (variable, ago) -> layout.readLag(state, variable, ago);
    var frame = new PeriodFrame(mdp.model());
    frame.enterPeriod(period, mdp.policy(), history);
    for (int v = 0; v < layout.states; v++) {
      frame.set(v, state[v]);
    }
    for (int i = 0; i < layout.observed.length; i++) {
      frame.set(layout.observed[i], state[layout.states + i]);
    }
    frame.computeActions();
    var scenarios = new ScenarioEnumerator(mdp, frame, layout.draws, () -> {});
    int lanes = Math.min(ScenarioBatch.LANES, scenarios.enumerate(period));
    var batch = new ScenarioBatch(mdp.model(), layout, frame, history, scenarios, () -> {});
    batch.run(Column.STATE | Column.ACTION | Column.DRAW, 0, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      scenarios.loadScenario(lane);
      double[] expected = interpretScenario(mdp, frame);
      double[] actual = new double[expected.length];
      actual[0] = batch.objective().get(lane) + 0.0;
      for (int i = 1; i < actual.length; i++) {
        actual[i] = batch.results()[i - 1].get(lane) + 0.0;
      }
      if (Arrays.stream(expected).allMatch(Double::isFinite)) {
        assertThat(actual).as(text).containsExactly(expected);
      } else {
        assertThat(actual[0]).as(text).isNotFinite();
      }
    }
  }

  /// Returns the objective and then the next state variables, or only NaN after a model error.
  private static double[] interpretScenario(MdpDefinition mdp, PeriodFrame frame) {
    try {
      double[] values = new double[1 + mdp.layout().states];
      values[0] = frame.computeObjective() + 0.0;
      for (int v = 0; v < mdp.layout().states; v++) {
        Expression next = mdp.model().variables().get(v).next();
        values[1 + v] = (next == null ? frame.get(v) : frame.evaluate(next)) + 0.0;
      }
      for (int transit : mdp.layout().transits) {
        frame.evaluateDelay(transit, 0);
      }
      return values;
    } catch (InvalidInputException _) {
      return new double[] {Double.NaN};
    }
  }

  private static Step<MdpState> interpretStep(
      FiniteHorizonMdp process, MdpState state, ImmutableDoubleArray action, int t, PathId path) {
    try {
      return process.step(state, action, t, path);
    } catch (InvalidInputException error) {
      assertThatThrownBy(
              () -> process.forOneThread().enumerateSteps(state, action, t, (p, value, next) -> {}))
          .isInstanceOf(InvalidInputException.class);
      throw error;
    }
  }

  private static ImmutableDoubleArray drawPolicy(PolicySpace space, int seed) {
    var random = new SplittableRandom(seed);
    double[] row = new double[space.width()];
    for (int p = 0; p < space.parameters().size(); p++) {
      ImmutableDoubleArray values = space.parameters().get(p).values();
      for (int slot = 0; slot < space.slots(p); slot++) {
        row[space.offset(p) + slot] = values.get(random.nextInt(values.size()));
      }
    }
    return ImmutableDoubleArray.of(row);
  }
}
