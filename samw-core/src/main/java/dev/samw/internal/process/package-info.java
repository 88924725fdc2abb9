/// A problem seen from inside, as states, actions and steps, for the methods that need more than
/// values. Start at [dev.samw.internal.process.DecisionProcess].
package dev.samw.internal.process;
