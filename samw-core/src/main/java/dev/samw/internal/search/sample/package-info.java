/// What searches that make no claim about the gap see of a task: a cost, and the violation of each
/// constraint, for some points on common paths. Start at [dev.samw.internal.search.sample.Sample].
package dev.samw.internal.search.sample;
