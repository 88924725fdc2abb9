/// Symbols, and the rules for where each is visible. Start at [SymbolTable] and [Visibility].
@NullMarked
package dev.samw.model.internal.check.scope;

import org.jspecify.annotations.NullMarked;
