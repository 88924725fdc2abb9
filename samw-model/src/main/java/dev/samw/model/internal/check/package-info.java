/// Semantic analysis: from source text to a checked model, or to all of its errors. Start at
/// [ModelLoader] and [ModelChecker], which runs the subpackages.
@NullMarked
package dev.samw.model.internal.check;

import org.jspecify.annotations.NullMarked;
