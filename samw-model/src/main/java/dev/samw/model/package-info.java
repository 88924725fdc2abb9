/// Loads a model file as a [dev.samw.Problem].
///
/// ```java
/// Problem<Policy> problem = ModelFile.at(Path.of("inventory.yaml")).set("holding", 2).problem();
/// Solution<Policy> best = Solver.auto().solve(problem);
/// ```
@NullMarked
package dev.samw.model;

import org.jspecify.annotations.NullMarked;
