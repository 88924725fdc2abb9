package dev.samw.model.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.samw.model.internal.source.DiagnosticCollector;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer.Kind;
import dev.samw.model.internal.syntax.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/// The expected tokens follow the sections "Expressions" and "YAML" of `docs/model-format.md`.
class LexerTest {
  private static List<Token> tokenize(String text) {
    var scalar = new YamlNode.Scalar(text, new Span(0, text.length()));
    return tokenize(scalar, new ModelSource("m.yaml", text));
  }

  private static List<Token> tokenize(YamlNode.Scalar scalar, ModelSource source) {
    var lexer = new Lexer(scalar, source);
    List<Token> tokens = new ArrayList<>();
    for (Token token = lexer.nextToken(); token.kind() != Kind.END; token = lexer.nextToken()) {
      tokens.add(token);
    }
    return tokens;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a<=b==c!=d>=e<f>g | a <= b == c != d >= e < f > g
          f(x,y)[0]^2%3     | f ( x , y ) [ 0 ] ^ 2 % 3
          0..20             | 0 .. 20
          0.5..1.5          | 0.5 .. 1.5
          0..0.3 step .1    | 0 .. 0.3 step .1
          1e3-1e-3          | 1e3 - 1e-3
          2e+x              | 2 e + x
          1_000 1_          | 1_000 1 _
          result.cost.a+1   | result.cost.a + 1
          a−b×c÷d           | a - b * c / d
          a≤b≥c≠d           | a <= b >= c != d
          1e−3              | 1e-3
          """)
  void splitsTextIntoTokens(String text, String expected) {
    assertThat(tokenize(text)).map(Token::text).containsExactly(expected.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "1.5", ".5", "5.", "1e3", "1E+3", "1_000_000"})
  void readsANumberAsOneToken(String text) {
    assertThat(tokenize(text))
        .containsExactly(new Token(Kind.NUMBER, text, new Span(0, text.length())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "_", "fill_rate2", "größe", "запас", "在庫", "मूल्य", "𝑥"})
  void readsANameInAnyAlphabet(String text) {
    assertThat(Lexer.isName(text)).isTrue();
    assertThat(tokenize(text))
        .containsExactly(new Token(Kind.IDENTIFIER, text, new Span(0, text.length())));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "2nd", "fill rate", "fill-rate", "a.b", "x[i]"})
  void otherTextIsNoName(String text) {
    assertThat(Lexer.isName(text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          a ** 2    ~ **  ~ `^`
          a // 2    ~ //  ~ `floor(a / b)`
          a && b    ~ &&  ~ `and`
          a || b    ~ ||  ~ `or`
          !a        ~ !   ~ `not`
          a <> b    ~ <>  ~ `!=`
          a =< b    ~ =<  ~ `<=`
          0...9     ~ ... ~ `0..20`
          a ? 1 : 0 ~ ?   ~ `if(condition, a, b)`
          np.exp(x) ~ .   ~ `exp(x)`
          5 €       ~ €   ~ without its unit
          “a”       ~ “   ~ curly quotes
          """)
  void aForeignSymbolIsLocatedAndGetsAHint(String text, String symbol, String hint) {
    int start = text.indexOf(symbol);
    assertThatExceptionOfType(ModelErrorException.class)
        .isThrownBy(() -> tokenize(text))
        .satisfies(error -> {
          assertThat(error.span()).isEqualTo(new Span(start, start + symbol.length()));
          assertThat(error.diagnostic().remedy()).contains(hint);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x: price * 12",
        "x: \"price * 12\"",
        "x: price\n  *\n    12",
        "x: > # price\n  price *\n  12",
        "x: |\n  price\n  * 12",
        "# 😀\nx: \"price \\\n  * 12\""
      })
  void spansPointIntoTheFileInEveryScalarStyle(String yaml) {
    ModelSource source = ModelSource.of("m.yaml", yaml);
    var root = (YamlNode.Mapping) YamlReader.read(new DiagnosticCollector(source));

    assertThat(tokenize((YamlNode.Scalar) root.entries().getFirst().value(), source))
        .map(Token::span)
        .containsExactly(findLast(yaml, "price"), findLast(yaml, "*"), findLast(yaml, "12"));
  }

  @Test
  void aUnicodeOperatorKeepsItsWidthInTheFile() {
    assertThat(tokenize("a ≤ b").get(1)).isEqualTo(new Token(Kind.SYMBOL, "<=", new Span(2, 3)));
  }

  private static Span findLast(String text, String token) {
    return new Span(text.lastIndexOf(token), text.lastIndexOf(token) + token.length());
  }
}
