package dev.samw.model.internal.syntax;

import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer.Kind;
import dev.samw.model.internal.syntax.Lexer.Token;
import java.util.Locale;

/// Builds the syntax errors of expressions, each with a remedy.
public final class SyntaxErrorHints {
  private SyntaxErrorHints() {}

  /// Returns the error for an expression that is nested or chained too deeply.
  public static ModelErrorException tooDeep(Span span) {
    return ModelErrorException.overLimit(
        span,
        "this expression nests or chains more operations than",
        ModelLimits.MAX_EXPRESSION_DEPTH,
        "Split it into named steps under `let`.");
  }

  /// Returns the error for a single `=` that names no argument.
  public static ModelErrorException singleEquals(Span sign) {
    return ModelErrorException.syntax(
        sign,
        "`=` has no meaning in an expression.",
        "Write `==` to compare. A formula needs no `=` before it.");
  }

  /// Explains a token that stands where a value belongs.
  static ModelErrorException missingOperand(Token previous, Token token) {
    if (token.is("=")) {
      return singleEquals(token.span());
    }
    if (previous.is("%")) {
      return ModelErrorException.syntax(
          previous.span(),
          "`%` is a percentage only right after a number, and is otherwise the remainder.",
          "Write `5%`, or `x / 100`.");
    }
    if (token.kind() != Kind.END) {
      return ModelErrorException.syntax(
          token.span(), "a number or a name is missing before `" + token.text() + "`.", "Add one.");
    }
    String after = previous.kind() == Kind.END ? "here" : "after `" + previous.text() + "`";
    return ModelErrorException.syntax(
        previous.span(), "a number or a name is missing " + after + ".", "Add one.");
  }

  /// Explains a token that follows a complete expression.
  static ModelErrorException unexpectedToken(Token previous, Token token) {
    String found = ModelSource.quote(token.text());
    if (token.is("=")) {
      return singleEquals(token.span());
    }
    if (token.isClosingBracket()) {
      return ModelErrorException.syntax(
          token.span(), "this " + found + " closes nothing.", "Remove it.");
    }
    String remedy =
        switch (previous.is("if") ? "if" : token.text().toLowerCase(Locale.ROOT)) {
          case "if", "then", "else" -> "Write a choice as `if(condition, a, b)`.";
          case "," -> "Write a number as 1234.5, and a list in `[ ]`.";
          case "to", "by", "step", ".." -> "Write a range as `0..20` or `0..20 step 5`.";
          case "and", "or" -> "Write `and`, `or` and `not` in small letters.";
          case "for" ->
              "Put the terms inside a function, as in `sum(x[i] for i)`. To have one value for each index, write the key as `name[i]`.";
          case "in" ->
              "In a key, write the index alone, as in `x[k]`, and give its range under `sets`. In a formula, `in` comes only after `for`.";
          case "real" -> "Write a range before it, as in `0..1 real`.";
          case "mod" -> "Write `%` for the remainder.";
          default -> "Put an operator such as `*` before it, or remove it.";
        };
    return ModelErrorException.syntax(
        token.span(), found + " cannot follow " + ModelSource.quote(previous.text()) + ".", remedy);
  }
}
