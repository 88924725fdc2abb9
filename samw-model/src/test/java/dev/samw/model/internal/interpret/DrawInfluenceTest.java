package dev.samw.model.internal.interpret;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DrawInfluenceTest {
  /// Returns the names of the draws that affect each response, separated by spaces.
  private static List<String> listDraws(String yaml, double... policy) {
    CheckedModel model = ModelLoader.parse(yaml);
    var influence = policy.length == 0 ? DrawInfluence.of(model) : DrawInfluence.of(model, policy);
    return IntStream.rangeClosed(0, model.responseCount() + model.trackedNames().size())
        .mapToObj(response ->
            IntStream.range(0, model.variables().size())
                .filter(draw -> influence.affects(draw, response))
                .mapToObj(draw -> model.variables().get(draw).name())
                .collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void separatesTheValueFromConstraintsAndTrackedNames() {
    assertThat(
            listDraws(
                """
                horizon: 1
                policy: {x: [1, 2]}
                random: {z: "normal(0, 1)", unused: "uniform(0, 1)", n: poisson(abs(z))}
                let: {cost: 3 * x}
                maximize: x
                subject_to: ["cvar(x * z, 99%) <= 5", total(cost) <= 9]
                track: [cost, n]
                """))
        .containsExactly("", "z", "", "", "z n");
  }

  @Test
  void followsStateActionsLagsAndDelaysPeriodByPeriod() {
    assertThat(
            listDraws(
                """
                horizon: 4
                state: {stock: 5}
                action: {order: 9 - stock}
                random: {d: poisson(3)}
                let: {arrived: "delay(order, 2)", old: "lag(d, 2)", older: "lag(d, 4)"}
                next: {stock: stock - d}
                minimize: older
                outcomes: {"a[t]": order, "b[t]": old, "c[t]": arrived}
                """))
        .containsExactly("", "", "d", "d", "d", "", "", "d", "d", "", "", "", "d");
  }

  @Test
  void randomPathLengthAffectsSumsButNotThePolicy() {
    assertThat(
            listDraws(
                """
                horizon: 50
                until: done
                policy: {x: [1, 2]}
                state: {done: 0, age: 0}
                random: {stop: bernoulli(0.1)}
                next: {done: stop, age: age + 1}
                minimize: 1
                outcomes: {price: 2 * x, life: final(age)}
                track: [age]
                """))
        .containsExactly("stop", "", "stop", "stop", "stop");
  }

  @Test
  void degenerateDistributionsAndZeroFactorsAreDeterministic() {
    assertThat(
            listDraws(
                """
                horizon: 2
                policy: {x: [1, 2]}
                random:
                  a: normal(x, 0)
                  never: bernoulli(0)
                  rare: bernoulli(1e-30)
                  loss: lognormal(0, 1)
                  one: choice([4, 5], [1, 0])
                  fixed: seasonal([1, 2, 1, 2], 2)
                  varied: seasonal([1, 2, 1, 3], 2)
                minimize: a + never * loss + one + fixed
                track: [rare, varied]
                """))
        .containsExactly("", "rare", "varied");
  }

  @Test
  void policyCanDisconnectADraw() {
    String yaml =
        """
        horizon: 3
        policy: {insure: [0, 1]}
        random: {fire: bernoulli(0.01), flood: bernoulli(0.01)}
        let: {exposed: 1 - insure}
        minimize: exposed * fire + if(insure == 1, 9, flood)
        """;
    assertThat(listDraws(yaml)).containsExactly("fire flood");
    assertThat(listDraws(yaml, 0)).containsExactly("fire flood");
    assertThat(listDraws(yaml, 1)).containsExactly("");
  }

  @Test
  void correlatedDrawIsRepresentedByItsHiddenNormals() {
    assertThat(
            listDraws(
                """
                horizon: 1
                random: {a: exponential(1), b: exponential(1)}
                correlation: [[a, b, 0.5]]
                minimize: a
                track: [b]
                """))
        .containsExactly("~a", "~a ~b");
  }
}
