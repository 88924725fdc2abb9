/// Parsing: from source text to the sections of a model, each value a syntax tree with unresolved
/// names. Start at [ModelSections], then read [ExpressionParser].
@NullMarked
package dev.samw.model.internal.syntax;

import org.jspecify.annotations.NullMarked;
