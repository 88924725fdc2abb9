package dev.samw;

import java.time.Duration;

/// Where a run has got to.
///
/// @param stage what it is doing, in words for a person, such as "round 3". Early in a run with no
///   budget, it once says how many simulations are planned and how long they may take
/// @param policies how many policies this stage simulates
/// @param fraction how much of this stage is done, from 0 to 1
/// @param simulations how many pairs of a policy and a path the run has simulated
/// @param elapsed the time since the run began
public record Progress(
    String stage, long policies, double fraction, long simulations, Duration elapsed) {}
