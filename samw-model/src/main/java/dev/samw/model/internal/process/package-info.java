/// Presents a model file as a Markov decision process, for dynamic programming and tree search.
/// Start at [dev.samw.model.internal.process.FiniteHorizonMdp] or `InfiniteHorizonMdp`.
/// `TransitionModel` enumerates the outcomes of a state and an action, and `ScenarioBatch`
/// evaluates them.
package dev.samw.model.internal.process;
