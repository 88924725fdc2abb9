package dev.samw.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.samw.InvalidInputException;
import dev.samw.Policies;
import dev.samw.Policy;
import dev.samw.Problem;
import dev.samw.Solution;
import dev.samw.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ModelFileTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("samw.root"), "examples");

  private final Path file = EXAMPLES.resolve("inventory.yaml");

  @Test
  void aFileIsAProblemLikeAnyOther() {
    Problem<Policy> problem = ModelFile.at(file).set("holding", 1).problem();
    Solution<Policy> best = Solver.auto().solve(problem);

    // Stock of 20 is never short, and leaves 10 on average.
    assertThat(best.policy()).isEqualTo(Policy.of("S", 20, 20, 20));
    assertThat(best.value().mean()).isCloseTo(30, within(2 * best.value().halfWidth()));
    assertThat(Solver.exact().optimum(problem).value()).isEqualTo(30);
  }

  @Test
  void aSolutionNamesTheImportanceSampledDraws() {
    String text =
        "{horizon: 1, policy: {x: [1]}, random: {fire: bernoulli(1e-5)}, minimize: x + 1e7 * fire}";
    Solution<Policy> measured =
        Solver.equal().paths(4096).evaluate(ModelFile.ofText(text).problem(), Policy.of("x", 1));
    assertThat(measured.importanceSampledDraws()).containsExactly("fire");
  }

  @Test
  void aDrawAndAStreamOfTheSameNameUseTheSameRandomNumbers() {
    ModelFile text =
        ModelFile.ofText(
            "horizon: 2\nconstants: {k: [0]}\npolicy: {x: 0..1}\nrandom: {u: uniform(0, 1)}\n"
                + "minimize: k[t] * u + x\ntrack: [u]");
    Problem<Policy> model = text.set("k", 1e-7, -2).problem();
    Problem<Policy> code =
        Problem.minimize(
            Policies.grid().range("x", 0, 1),
            (p, noise) ->
                1e-7 * noise.stream("u").nextDouble() - 2 * noise.stream("u").nextDouble());
    Policy policy = Policy.of("x", 0);
    for (long path = 0; path < 10; path++) {
      assertThat(model.replay(policy, 3, path)).isEqualTo(code.replay(policy, 3, path));
    }
    assertThat(Solver.auto().evaluate(model, policy).tracked()).containsOnlyKeys("u");
  }

  @Test
  void replaysAnObservedEpisodeOnlyIfNoPolicyAffectsItsDraws() {
    ModelFile inventory = ModelFile.at(file);
    double[] demand = {20, 0, 5};
    assertThat(
            inventory
                .inHindsight(Map.of("demand", demand))
                .applyAsDouble(Policy.of("S", 15, 10, 5)))
        .isEqualTo(12 * 5 + 3 * 10 + 3 * 5);
    assertThatThrownBy(() -> inventory.inHindsight(Map.of("demand", new double[2])))
        .hasMessageContaining("3 finite values of demand");
    assertThatThrownBy(() -> inventory.inHindsight(Map.of("demand", demand, "order", demand)))
        .hasMessageContaining("only [demand]");
    ModelFile throughState =
        ModelFile.ofText(
            "horizon: 3\npolicy: {x: 0..1}\nstate: {s: 0}\nrandom: {d: poisson(s)}\n"
                + "let: {y: x}\nminimize: d\nnext: {s: lag(y, 1)}");
    for (ModelFile steered :
        List.of(ModelFile.at(EXAMPLES.resolve("markdown.yaml")), throughState)) {
      assertThatThrownBy(() -> steered.inHindsight(Map.of()))
          .hasMessageContaining("the policy affects this distribution");
    }
  }

  @Test
  void errorsAreReported() {
    assertThatThrownBy(() -> ModelFile.at(file).set("holdin", 1).problem())
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("Did you mean `holding`?");
    assertThatThrownBy(() -> ModelFile.at(file).set("holding", Double.NaN).problem())
        .hasMessageContaining("finite")
        .hasMessageContaining("set(\"holding\", 2.5)");
  }
}
