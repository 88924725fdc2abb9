package dev.samw.model.internal.syntax;

import dev.samw.internal.number.Decimals;
import dev.samw.model.internal.checked.BinaryOperation;
import dev.samw.model.internal.checked.UnaryOperation;
import dev.samw.model.internal.source.ModelErrorException;
import dev.samw.model.internal.source.ModelLimits;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.source.Span;
import dev.samw.model.internal.syntax.Lexer.Kind;
import dev.samw.model.internal.syntax.Lexer.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/// Parses a value by precedence climbing. It gives up with a [ModelErrorException] at the first
/// one.
public final class ExpressionParser {
  private static final int OR = 1;
  private static final int AND = 2;
  private static final int NOT = 3;
  private static final int COMPARISON = 4;
  private static final int SUM = 5;
  private static final int PRODUCT = 6;
  private static final int UNARY_SIGN = 7;
  private static final int POWER = 8;

  private static final Set<String> VARIADIC =
      Set.of("min", "max", "sum", "product", "mean", "sd", "count");

  private record Operator(BinaryOperation operation, int precedence) {}

  /// Keywords that may follow a percentage, unless the model defines an identical name.
  private static final Set<String> AFTER_PERCENT = Set.of("margin", "step", "real", "for");

  private final ModelSource source;
  private final Predicate<String> defined;
  private final Lexer lexer;
  private final List<Token> lookahead = new ArrayList<>();
  private Token token;
  private Token previous;
  private int depth;

  private ExpressionParser(YamlNode.Scalar scalar, ModelSource source, Predicate<String> defined) {
    this.source = source;
    this.defined = defined;
    lexer = new Lexer(scalar, source);
    token = lexer.nextToken();
    previous = token;
  }

  /// Parses an expression, a range, or a list in either YAML's form or an expression's.
  ///
  /// @param defined whether the model defines a name
  public static SyntaxNode parse(YamlNode node, ModelSource source, Predicate<String> defined) {
    return switch (node) {
      case YamlNode.Sequence sequence -> {
        List<SyntaxNode> entries = new ArrayList<>();
        for (YamlNode item : sequence.items()) {
          entries.add(parse(item, source, defined));
        }
        NumberCommaCheck.checkList(entries, source);
        yield new SyntaxNode.ListLiteral(entries, node.span());
      }
      case YamlNode.Scalar scalar -> new ExpressionParser(scalar, source, defined).parseValue();
      case YamlNode.Mapping _ ->
          throw ModelErrorException.syntax(
              node.span(),
              "a value belongs here, not more `name: value` entries.",
              "Check the indentation, and write a list in `[ ]`, a range as `0..20` and a distribution as `normal(10, 2)`. Values by label need an index in the key, as in `price[item]`, whose set lists its labels.");
    };
  }

  private SyntaxNode parseValue() {
    Span start = token.span();
    SyntaxNode term = parseRangeOrExpression();
    if (accept("margin")) {
      term = new SyntaxNode.Margin(term, parseExpression(OR), spanFrom(start));
    }
    if (token.kind() != Kind.END) {
      throw SyntaxErrorHints.unexpectedToken(previous, token);
    }
    return term;
  }

  private SyntaxNode parseRangeOrExpression() {
    Span start = token.span();
    SyntaxNode low = parseExpression(OR);
    if (!accept("..")) {
      return low;
    }
    SyntaxNode high = parseExpression(OR);
    boolean stepped = accept("step");
    SyntaxNode step = stepped ? parseExpression(OR) : new SyntaxNode.Literal(1, spanFrom(start));
    boolean real = accept("real");
    if (real && (stepped || token.is("step"))) {
      throw ModelErrorException.syntax(
          previous.span(),
          "a `real` range holds every number, so it has no step.",
          "Keep one of the two.");
    }
    return new SyntaxNode.Range(low, high, step, stepped, real, spanFrom(start));
  }

  private SyntaxNode parseExpression(int minPrecedence) {
    if (++depth > ModelLimits.MAX_EXPRESSION_DEPTH) {
      throw SyntaxErrorHints.tooDeep(token.span());
    }
    Span start = token.span();
    SyntaxNode left = parseUnary(minPrecedence);
    boolean compared = false;
    for (Operator next = findOperator();
        next != null && next.precedence() >= minPrecedence;
        next = findOperator()) {
      if (compared && next.precedence() == COMPARISON) {
        throw ModelErrorException.syntax(
            token.span(),
            "comparisons cannot be chained.",
            "Write `a < b and b < c` for `a < b < c`.");
      }
      compared = next.precedence() == COMPARISON;
      if (next.operation() == BinaryOperation.MODULO) {
        rejectPercentOfExpression();
      }
      advance();
      SyntaxNode right =
          parseExpression(next.precedence() == POWER ? UNARY_SIGN : next.precedence() + 1);
      left = new SyntaxNode.Infix(next.operation(), left, right, spanFrom(start));
    }
    depth--;
    return left;
  }

  private @Nullable Operator findOperator() {
    return findOperator(token);
  }

  private static @Nullable Operator findOperator(Token token) {
    return switch (token.text()) {
      case "or" -> new Operator(BinaryOperation.OR, OR);
      case "and" -> new Operator(BinaryOperation.AND, AND);
      case "<" -> new Operator(BinaryOperation.LESS, COMPARISON);
      case "<=" -> new Operator(BinaryOperation.AT_MOST, COMPARISON);
      case "==" -> new Operator(BinaryOperation.EQUAL, COMPARISON);
      case "!=" -> new Operator(BinaryOperation.UNEQUAL, COMPARISON);
      case ">=" -> new Operator(BinaryOperation.AT_LEAST, COMPARISON);
      case ">" -> new Operator(BinaryOperation.GREATER, COMPARISON);
      case "+" -> new Operator(BinaryOperation.ADD, SUM);
      case "-" -> new Operator(BinaryOperation.SUBTRACT, SUM);
      case "*" -> new Operator(BinaryOperation.MULTIPLY, PRODUCT);
      case "/" -> new Operator(BinaryOperation.DIVIDE, PRODUCT);
      case "%" -> new Operator(BinaryOperation.MODULO, PRODUCT);
      case "^" -> new Operator(BinaryOperation.POWER, POWER);
      default -> null;
    };
  }

  private SyntaxNode parseUnary(int minPrecedence) {
    Span start = token.span();
    if (accept("not")) {
      if (minPrecedence > NOT) {
        throw ModelErrorException.syntax(
            start, "`not` binds loosely, so here it needs parentheses.", "Write `(not x)`.");
      }
      return new SyntaxNode.Prefix(UnaryOperation.NOT, parseExpression(NOT), spanFrom(start));
    }
    if (accept("-")) {
      return new SyntaxNode.Prefix(
          UnaryOperation.NEGATE, parseExpression(UNARY_SIGN), spanFrom(start));
    }
    if (accept("+")) {
      return parseExpression(UNARY_SIGN);
    }
    SyntaxNode term = parsePrimary();
    while (accept("[")) {
      Token open = previous;
      List<SyntaxNode> indices = new ArrayList<>();
      if (term instanceof SyntaxNode.Subscript first
          && first.indices().size() < ModelLimits.MAX_INDICES) {
        indices.addAll(first.indices());
        term = first.base();
      }
      do {
        indices.add(parseRangeOrExpression());
      } while (accept(","));
      expectCloser(open, "]");
      term = new SyntaxNode.Subscript(term, indices, spanFrom(start));
    }
    return term;
  }

  private SyntaxNode parsePrimary() {
    Token first = token;
    if (first.kind() == Kind.NUMBER) {
      advance();
      return parseLiteral(first);
    }
    if (first.kind() == Kind.IDENTIFIER && findOperator() == null) {
      advance();
      SyntaxNode.Name name = new SyntaxNode.Name(first.text(), first.span());
      return accept("(") ? parseCall(name) : name;
    }
    if (accept("[")) {
      List<SyntaxNode> entries = parseList("]", true);
      if (entries.size() == 1 && entries.get(0) instanceof SyntaxNode.Comprehension terms) {
        return terms;
      }
      NumberCommaCheck.checkList(entries, source);
      return new SyntaxNode.ListLiteral(entries, spanFrom(first.span()));
    }
    if (accept("(")) {
      SyntaxNode inner = parseExpression(OR);
      expectCloser(first, ")");
      return inner;
    }
    throw SyntaxErrorHints.missingOperand(previous, token);
  }

  private SyntaxNode parseCall(SyntaxNode.Name function) {
    List<SyntaxNode> arguments =
        parseList(")", !function.isName("nth") && !function.isName("rank"));
    if (VARIADIC.contains(function.text())) {
      NumberCommaCheck.checkList(arguments, source);
    } else {
      NumberCommaCheck.checkArguments(arguments, source);
    }
    return new SyntaxNode.Call(function, arguments, spanFrom(function.span()));
  }

  private SyntaxNode parseLiteral(Token number) {
    String digits = number.text().replace("_", "");
    double value = Double.parseDouble(digits);
    if (!Double.isFinite(value)) {
      throw ModelErrorException.syntax(
          number.span(), "this number is too large.", "The largest is about 1.8e308.");
    }
    if (token.is("%") && isPercent(number)) {
      advance();
      // In decimals, so that 1.1% is the same number as 0.011.
      value = Decimals.toDecimal(value).movePointLeft(2).doubleValue();
    }
    return new SyntaxNode.Literal(value, spanFrom(number.span()));
  }

  /// Whether the `%` at hand, which follows `number`, is a percent sign and not the remainder.
  private boolean isPercent(Token number) {
    Token next = peek(1);
    if (next.isSign()) {
      boolean postfix = number.isAdjacentTo(token);
      boolean signedOperand = next.isAdjacentTo(peek(2));
      if (!postfix && signedOperand) {
        return false;
      }
      if (next.is("+") || (postfix && !signedOperand)) {
        return true;
      }
      throw ModelErrorException.syntax(
          number.span().extendTo(next.span()),
          "this `%` is ambiguous: it could be a percent sign, or the remainder by a negative number.",
          "Write `%1$s%% - x` to subtract from a percentage, or `%1$s %% -x` for the remainder."
              .formatted(number.text()));
    }
    if (next.kind() == Kind.IDENTIFIER && findOperator(next) == null) {
      return next.is("if")
          ? !peek(2).is("(")
          : AFTER_PERCENT.contains(next.text()) && !defined.test(next.text());
    }
    return next.kind() != Kind.NUMBER && !next.is("(") && !next.is("[");
  }

  /// Rejects `rate% - fee`, which is spaced like a percentage but could only be a remainder.
  private void rejectPercentOfExpression() {
    if (previous.isAdjacentTo(token) && peek(1).isSign() && !peek(1).isAdjacentTo(peek(2))) {
      throw ModelErrorException.syntax(
          token.span(),
          "only a number can have a percent sign.",
          "Write `/ 100` for a percentage, or put a space before the `%` for the remainder.");
    }
  }

  private List<SyntaxNode> parseList(String closer, boolean severalLoops) {
    Token open = previous;
    List<SyntaxNode> terms = new ArrayList<>();
    while (!token.is(closer)) {
      terms.add(parseItem(severalLoops));
      if (!accept(",")) {
        break;
      }
    }
    expectCloser(open, closer);
    return terms;
  }

  /// Parses an argument, or an entry of a list.
  private SyntaxNode parseItem(boolean severalLoops) {
    Token first = token;
    if (first.kind() == Kind.IDENTIFIER && peek(1).is("=")) {
      advance();
      Span equalsSign = token.span();
      advance();
      return new SyntaxNode.NamedArgument(
          new SyntaxNode.Name(first.text(), first.span()),
          equalsSign,
          parseExpression(OR),
          spanFrom(first.span()));
    }
    SyntaxNode term = parseRangeOrExpression();
    List<SyntaxNode.ForClause> loops = new ArrayList<>();
    SyntaxNode filter = null;
    while (accept("for")) {
      do {
        loops.add(parseForClause());
      } while (severalLoops && startsLoop() && accept(","));
      if (accept("if")) {
        SyntaxNode condition = parseExpression(OR);
        filter =
            filter == null
                ? condition
                : new SyntaxNode.Infix(BinaryOperation.AND, filter, condition, condition.span());
      }
    }
    return loops.isEmpty()
        ? term
        : new SyntaxNode.Comprehension(term, loops, filter, spanFrom(first.span()));
  }

  /// Whether the comma at hand is the one of `for i, j`.
  private boolean startsLoop() {
    return token.is(",")
        && peek(1).kind() == Kind.IDENTIFIER
        && Set.of(")", "]", ",", "in", "if", "for").contains(peek(2).text());
  }

  private SyntaxNode.ForClause parseForClause() {
    if (token.kind() != Kind.IDENTIFIER) {
      throw ModelErrorException.syntax(
          previous.span(),
          "the name of an index is missing after " + source.quote(previous.span()) + ".",
          "Write `for i`, or `for j in 0..5`.");
    }
    SyntaxNode.Name index = new SyntaxNode.Name(token.text(), token.span());
    advance();
    return new SyntaxNode.ForClause(index, accept("in") ? parseRangeOrExpression() : index);
  }

  private void expectCloser(Token open, String closer) {
    if (token.kind() == Kind.END || (token.isClosingBracket() && !token.is(closer))) {
      throw ModelErrorException.syntax(
          open.span(), "this `" + open.text() + "` is never closed.", "Add a `" + closer + "`.");
    }
    if (!accept(closer)) {
      throw SyntaxErrorHints.unexpectedToken(previous, token);
    }
  }

  private boolean accept(String text) {
    boolean found = token.is(text);
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() {
    previous = token;
    token = lookahead.isEmpty() ? lexer.nextToken() : lookahead.remove(0);
  }

  /// Returns the token `distance` positions after the current one.
  private Token peek(int distance) {
    while (lookahead.size() < distance) {
      lookahead.add(lexer.nextToken());
    }
    return lookahead.get(distance - 1);
  }

  private Span spanFrom(Span start) {
    return start.extendTo(previous.span());
  }
}
