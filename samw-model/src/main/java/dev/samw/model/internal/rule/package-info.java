/// Builds decision rules as expressions. Start at [RuleTemplate], the family that `learn` searches.
/// `ActionTable` makes a rule of the table that `exact` saved. `ExpressionPrinter` formats a rule
/// as a `RuleSource`, which is what a result saves.
package dev.samw.model.internal.rule;
