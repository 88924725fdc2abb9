package dev.samw.model.internal.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.SyntaxNode.Call;
import dev.samw.model.internal.syntax.SyntaxNode.Comprehension;
import dev.samw.model.internal.syntax.SyntaxNode.Infix;
import dev.samw.model.internal.syntax.SyntaxNode.ListLiteral;
import dev.samw.model.internal.syntax.SyntaxNode.Literal;
import dev.samw.model.internal.syntax.SyntaxNode.Margin;
import dev.samw.model.internal.syntax.SyntaxNode.Name;
import dev.samw.model.internal.syntax.SyntaxNode.NamedArgument;
import dev.samw.model.internal.syntax.SyntaxNode.Prefix;
import dev.samw.model.internal.syntax.SyntaxNode.Range;
import dev.samw.model.internal.syntax.SyntaxNode.Subscript;
import java.math.BigDecimal;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/// The expected trees follow the operator table and the examples of `docs/model-format.md`.
class ExpressionParserTest {
  private SyntaxNode parse(String text, String... definedNames) {
    var scalar = new YamlNode.Scalar(text, new Span(0, text.length()));
    return ExpressionParser.parse(
        scalar, new ModelSource("m.yaml", text), Set.of(definedNames)::contains);
  }

  /// Formats a tree as an S-expression, which shows its grouping.
  private static String formatTree(SyntaxNode node) {
    String head =
        switch (node) {
          case Literal literal ->
              BigDecimal.valueOf(literal.value()).stripTrailingZeros().toPlainString();
          case Name name -> name.text();
          case Call call -> call.function().text();
          case NamedArgument argument -> argument.name().text() + "=";
          case ListLiteral _ -> "list";
          case Comprehension terms ->
              terms.loops().stream()
                  .map(loop -> "for:" + loop.index().text())
                  .collect(joining(" "));
          case Subscript _ -> "subscript";
          case Prefix prefix -> prefix.operation().name();
          case Infix infix -> infix.operation().name();
          case Range range -> range.real() ? "real" : "range";
          case Margin _ -> "margin";
        };
    return node.children().isEmpty()
        ? head
        : node.children().stream()
            .map(ExpressionParserTest::formatTree)
            .collect(joining(" ", "(" + head + " ", ")"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a[i] ^ b[j]   | (POWER (subscript a i) (subscript b j))
          -2 ^ 2        | (NEGATE (POWER 2 2))
          2 ^ -1 * 3    | (MULTIPLY (POWER 2 (NEGATE 1)) 3)
          -1 % 7        | (MODULO (NEGATE 1) 7)
          a + b * c     | (ADD a (MULTIPLY b c))
          a - b / c     | (SUBTRACT a (DIVIDE b c))
          a + b % c     | (ADD a (MODULO b c))
          (a + b) * c   | (MULTIPLY (ADD a b) c)
          a + b < c - d | (LESS (ADD a b) (SUBTRACT c d))
          not a == b    | (NOT (EQUAL a b))
          not a and b   | (AND (NOT a) b)
          a and not b   | (AND a (NOT b))
          a or b and c  | (OR a (AND b c))
          a and b or c  | (OR (AND a b) c)
          a <= b and b >= c or c != d | (OR (AND (AT_MOST a b) (AT_LEAST b c)) (UNEQUAL c d))
          """)
  void operatorsHaveTheDocumentedPrecedence(String text, String expected) {
    assertThat(formatTree(parse(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 ^ 3 ^ 2     | (POWER 2 (POWER 3 2))
          a - b - c     | (SUBTRACT (SUBTRACT a b) c)
          a - b + c     | (ADD (SUBTRACT a b) c)
          a / b / c     | (DIVIDE (DIVIDE a b) c)
          a / b * c % d | (MODULO (MULTIPLY (DIVIDE a b) c) d)
          a or b or c   | (OR (OR a b) c)
          """)
  void onlyPowerIsRightAssociative(String text, String expected) {
    assertThat(formatTree(parse(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0..4                           | (range 0 4 1)
          0..capacity - 1 step 5         | (range 0 (SUBTRACT capacity 1) 5)
          0..1 real                      | (real 0 1 1)
          [[1, 2], [3, 4]]               | (list (list 1 2) (list 3 4))
          cost[a, b]                     | (subscript cost a b)
          cost[a][b]                     | (subscript cost a b)
          normal(sd=2, mean=10)          | (normal (sd= 2) (mean= 10))
          sum(x[j] for j in 0..i)        | (sum (for:j (subscript x j) (range 0 i 1)))
          sum(flow for i for j)          | (sum (for:i for:j flow i j))
          max(x for a if y > 0)          | (max (for:a x a (GREATER y 0)))
          nth(x for i, k)                | (nth (for:i x i) k)
          fill_rate >= 98% margin 0.02%  | (margin (AT_LEAST fill_rate 0.98) 0.0002)
          """)
  void parsesRangesListsCallsAndComprehensions(String text, String expected) {
    assertThat(formatTree(parse(text))).isEqualTo(expected);
  }

  /// `1.1 / 100` is 0.011000000000000001 in floating point.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1_000_000 | 1000000
          1.1%      | 0.011
          5% * x    | (MULTIPLY 0.05 x)
          (5%) - x  | (SUBTRACT 0.05 x)
          5% x      | (MODULO 5 x)
          5%(x)     | (MODULO 5 x)
          5 % -x    | (MODULO 5 (NEGATE x))
          a%-x      | (MODULO a (NEGATE x))
          5% - x    | (SUBTRACT 0.05 x)
          1-5%+x    | (ADD (SUBTRACT 1 0.05) x)
          5 % + x   | (ADD 0.05 x)
          """)
  void distinguishesAPercentSignFromTheRemainder(String text, String expected) {
    assertThat(formatTree(parse(text))).isEqualTo(expected);
  }

  @Test
  void aDefinedNameTakesPrecedenceOverAKeywordAfterAPercentSign() {
    assertThat(formatTree(parse("0..50% step 5%"))).isEqualTo("(range 0 0.5 0.05)");
    assertThat(formatTree(parse("50% step", "step"))).isEqualTo("(MODULO 50 step)");
  }

  @Test
  void eachNodeSpansItsSourceText() {
    String text = "2 * max(a[i], -b)";
    assertThat(parse(text).walk())
        .map(node -> text.substring(node.span().start(), node.span().end()))
        .containsExactlyInAnyOrder(text, "2", "max(a[i], -b)", "a[i]", "a", "i", "-b", "b");
  }

  /// The second column is the text from the start of the error's span to the end of the input.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 < b < c        | < c        | `a < b and b < c`
          5%-x             | 5%-x       | `5% - x`
          5 % - x          | 5 % - x    | `5 % -x`
          rate% - x        | % - x      | `/ 100`
          1 + not a        | not a      | `(not x)`
          a = b            | = b        | `==`
          a +              | +          | missing after `+`
          a + * b          | * b        | missing before `*`
          max(a, (b)       | (a, (b)    | Add a `)`
          x[i)             | [i)        | Add a `]`
          a + b)           | )          | closes nothing
          2 x              | x          | such as `*`
          a if c else b    | if c else b | `if(condition, a, b)`
          1 to 5           | to 5       | `0..20`
          a AND b          | AND b      | `and`, `or` and `not`
          a mod 2          | mod 2      | `%`
          x%               | %          | `x / 100`
          x[i] for i       | for i      | `sum(x[i] for i)`
          sum(x for 3)     | for 3)     | `for i`
          0..1 step 2 real | real       | has no step
          [1,000]          | ,000]      | 1234.5
          [900, 1,500]     | ,500]      | 1234.5
          2 * 1e999        | 1e999      | 1.8e308
          """)
  void aSyntaxErrorIsLocatedAndGetsAHint(String text, String suffix, String hint) {
    assertThatExceptionOfType(ModelErrorException.class)
        .isThrownBy(() -> parse(text))
        .withMessageContaining(hint)
        .satisfies(error -> assertThat(text.substring(error.span().start())).isEqualTo(suffix));
  }
}
