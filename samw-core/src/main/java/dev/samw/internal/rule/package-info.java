/// Describes a family of rules whose weights can be learned, in terms that a model file and the
/// search share. Start at [dev.samw.internal.rule.RuleFamily].
package dev.samw.internal.rule;
