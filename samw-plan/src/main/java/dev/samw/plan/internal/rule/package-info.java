/// Finds the best fixed levels for an item, by writing a model of its stock and solving that. Start
/// at [dev.samw.plan.internal.rule.RuleSearch].
package dev.samw.plan.internal.rule;
