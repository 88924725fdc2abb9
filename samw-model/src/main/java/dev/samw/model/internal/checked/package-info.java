/// The form of a model that the interpreter, the compiler and the exact methods all read. Start at
/// [dev.samw.model.internal.checked.CheckedModel].
package dev.samw.model.internal.checked;
