package dev.samw.model.internal.check.scope;

import static dev.samw.model.internal.source.ModelErrorException.describeInvalid;

import dev.samw.internal.diagnostic.DiagnosticMessage;
import dev.samw.model.internal.source.ModelSource;
import dev.samw.model.internal.syntax.ModelKey;

/// What one part of a model can see, besides constants, data and `horizon`. Within a period,
/// [dev.samw.model.internal.check.dependency.EvaluationOrder] has the last word on what is known in
/// time.
///
/// @param key the part
/// @param self the variable that is being defined, or -1
/// @param lagLength whether this is the second argument of a `lag` in that part
public record Visibility(ModelKey key, int self, boolean lagLength) {
  public Visibility(ModelKey key, int self) {
    this(key, self, false);
  }

  public static Visibility of(ModelKey key) {
    return new Visibility(key, -1);
  }

  public Visibility insideLag() {
    return new Visibility(key, -1, true);
  }

  /// Whether this part is evaluated inside a period.
  public boolean seesLag() {
    return !lagLength
        && switch (key) {
          case CHOICES, FEATURES, ACTION, RANDOM, LET, MINIMIZE, MAXIMIZE, NEXT, OUTCOMES -> true;
          default -> false;
        };
  }

  /// Whether this part is evaluated between periods, where there is only the state.
  public boolean isBetweenPeriods() {
    return key == ModelKey.TERMINAL || key == ModelKey.UNTIL;
  }

  public boolean seesPeriod() {
    return seesLag() || key == ModelKey.WHERE || key == ModelKey.UNTIL;
  }

  public boolean seesPolicy() {
    return switch (key) {
      case WHERE, STATE, ACTION, RANDOM, LET, MINIMIZE, MAXIMIZE, NEXT, TERMINAL, UNTIL, OUTCOMES ->
          true;
      default -> false;
    };
  }

  public boolean sees(Symbol.Variable variable) {
    if (variable.index() == self) {
      return !variable.shape().isScalar();
    }
    if (isBetweenPeriods()) {
      return variable.key() == ModelKey.STATE;
    }
    return seesLag()
        && (variable.key() != key || key == ModelKey.CHOICES || variable.index() < self);
  }

  /// Whether a step that is not visible may still be read, by inlining its formula here.
  public boolean mayInline(Symbol.Variable variable) {
    return variable.key() == ModelKey.LET
        && (isBetweenPeriods() || (key == ModelKey.LET && self >= 0 && variable.index() > self));
  }

  /// Explains why `name` is not visible, by listing what is.
  public DiagnosticMessage describeHidden(String name) {
    String quoted = ModelSource.quote(name);
    if (lagLength) {
      return describeInvalid(
          "the length of a `lag` cannot depend on " + quoted + ".",
          (seesPolicy() ? "Make it of constants and decision variables." : "Use constants.")
              + " For a time that changes from period to period, as a random lead time does, write `delay(name, periods)`.");
    }
    return describeInvalid(
        key.quoted() + " cannot see " + quoted + ".",
        switch (key) {
          case WHERE -> "Use constants, decision variables and `t`.";
          case STATE -> "Make a starting value of constants and decision variables.";
          case CHOICES, FEATURES ->
              "Use constants, state, `t`, `lag`, and what is known before the action.";
          case TERMINAL ->
              "Use constants, decision variables and the final state, to which `next` can save any value.";
          case UNTIL ->
              "It is tested before each period, so use constants, decision variables, `t` and the state, to which `next` can save any value.";
          case POLICY ->
              "Use constants here, and relate decision variables to each other in `where`.";
          case SETS ->
              "Use numbers and constants. For a random number of terms, make the set as large as that number can get, as in `k: 0..99`, and add up only the first `n` with `sum(x[k] for k if k < n)`.";
          default -> "Use numbers and constants.";
        });
  }

  /// Explains why a variable cannot be read here.
  public DiagnosticMessage describeHidden(String name, Symbol.Variable variable) {
    if (!seesLag()) {
      return describeHidden(name);
    }
    String quoted = ModelSource.quote(name);
    String last = "`lag(" + name + ", 1)` for last period's.";
    if (variable.index() == self) {
      return describeInvalid(quoted + " is used in its own definition.", "Use " + last);
    }
    return describeInvalid(
        quoted + " is defined further down.",
        "Move it up, or use "
            + last
            + (variable.shape().isScalar()
                ? ""
                : " If two arrays need each other's earlier elements, only the upper one may also read its own."));
  }

  /// Explains why an outcome, or a function of outcomes, cannot be read here.
  public DiagnosticMessage describeHiddenOutcome(String name) {
    return describeInvalid(
        key.quoted() + " cannot see " + ModelSource.quote(name) + ", which is about entire paths.",
        switch (key) {
          case WHERE -> "Put a constraint on an outcome under `subject_to`.";
          case TRACK -> "Name it under `outcomes`: each one there is reported.";
          case OUTCOMES -> "Inside `total` and its like, use the names of one period.";
          default ->
              "Name it under `outcomes`, constrain it under `subject_to`, or make it the objective. For a running total, add a name to `state`.";
        });
  }
}
