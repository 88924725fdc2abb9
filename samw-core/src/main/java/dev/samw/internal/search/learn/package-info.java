/// Learns the weights of a rule, from simple rules to a small network. Start at
/// [dev.samw.internal.search.learn.RuleLearning]. `InitialWeights` draws the first ones, and
/// `RuleTrainer` improves one by CMA-ES, in the coordinates of `WeightPreconditioner`.
package dev.samw.internal.search.learn;
