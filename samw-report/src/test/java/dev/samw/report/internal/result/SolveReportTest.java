package dev.samw.report.internal.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.Estimate;
import dev.samw.Goal;
import dev.samw.internal.diagnostic.Message;
import dev.samw.internal.diagnostic.SettingFormatter;
import dev.samw.internal.importance.TailPlan;
import dev.samw.internal.number.ImmutableDoubleArray;
import dev.samw.internal.request.Method;
import dev.samw.internal.result.Measurement;
import dev.samw.internal.result.OptimalityGap;
import dev.samw.internal.result.Result;
import dev.samw.internal.result.Sampling;
import dev.samw.internal.result.SearchResult;
import dev.samw.internal.result.StopReason;
import dev.samw.internal.result.Work;
import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import dev.samw.report.internal.document.PageInputs;
import dev.samw.report.internal.format.CliSettingFormatter;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/// The sections and the JSON of a result whose numbers are chosen here.
class SolveReportTest {
  private static final SettingFormatter KEYWORDS = (name, value) -> "[" + name + "=" + value + "]";
  private static final CheckedModel MODEL =
      ModelLoader.parse(
          """
          name: Shop --top 3
          horizon: 1
          policy: {x: 0..9}
          random: {d: 'uniform(0, 9)'}
          minimize: abs(x - d)
          """);

  @Test
  void listsTheAnswerBeforeTheEvidence() {
    assertThat(createReport(0.121, StopReason.DONE).toText(CliSettingFormatter.INSTANCE))
        .isEqualTo(
            """
            Shop --top 3

            Best of 10 policies:
              x  =  4

            Expected cost: 2.3 (95% confidence interval 1.8 to 2.8)

            Optimality gap: with 95% confidence, no policy in the set is better by more than
            0.13 (the tolerance is 0.25).

            Statistically indistinguishable from it:
              x=5

            Rare events: one draw's extremes are covered, but not a coincidence of several.

            Warning: Try --seed 2.

            Method race, seed 7: 1,200 simulations, 0.5 s.
            """);
  }

  @Test
  void saysWhenTheGapIsAboveTheTolerance() {
    assertThat(createReport(0.251, StopReason.DONE).toText(KEYWORDS))
        .contains("Best found of 10 policies")
        .containsIgnoringWhitespaces("more than 0.26 (above the tolerance, 0.25)");
  }

  @Test
  void bothMediaFormatSettingsForTheCallerAndKeepTheUsersTitle() {
    Report report = createReport(0.121, StopReason.TIME);
    String page = report.toHtml(new PageInputs(KEYWORDS, List.of("solve()")));
    for (String output : List.of(report.toText(KEYWORDS), page)) {
      assertThat(output)
          .contains("Shop --top 3", "[time-limit=]", "[seed=2]")
          .doesNotContain("--time-limit", "--first-paths", "--seed");
    }
  }

  @Test
  void theJsonKeepsItsFieldsAndEveryDigit() {
    var mapper = new JsonMapper();
    JsonNode json = mapper.readTree(createReport(0.121, StopReason.TIME).toJson().toString());
    JsonNode expected =
        mapper.readTree(
            """
            {"format": 1, "goal": "minimize", "method": "race", "seed": 7, "policies": 10,
             "policy": {"x": 4}, "value": {"mean": 2.31, "low": 1.85, "high": 2.77},
             "gap": {"bound": 0.121, "tolerance": 0.25, "confidence": 0.95, "reached": true, "first_paths": 100},
             "rivals": [{"x": 5}], "track": {}, "confidence": 0.95, "stopped": "time",
             "warnings": ["Try --seed 2."], "work": {"paths": 1200, "steps": 1200, "seconds": 0.5}}
            """);
    expected.forEachEntry((name, value) -> assertThat(json.get(name)).as(name).isEqualTo(value));
  }

  private static Report createReport(double gapBound, StopReason stopped) {
    var search =
        new SearchResult(
            ImmutableDoubleArray.of(4),
            new OptimalityGap(gapBound, 0.25, 0.95, 100),
            List.of(ImmutableDoubleArray.of(5)),
            null,
            List.of());
    var value = new Estimate(2.31, 1.85, 2.77);
    return new SolveReport(
        MODEL,
        new Result(
            MODEL.policies(),
            Goal.MINIMIZE,
            MODEL.criteria(),
            Method.RACE,
            7,
            0.95,
            BigInteger.TEN,
            search,
            new Measurement(200, value, Map.of(), null, 3, List.of(), List.of(), 0, null),
            List.of(),
            List.of(),
            stopped,
            List.of(Message.of("Try ", Message.setting("seed", 2), ".")),
            new Work(1200, 1200L, 0.5),
            new Sampling(true, true, TailPlan.NONE)));
  }
}
