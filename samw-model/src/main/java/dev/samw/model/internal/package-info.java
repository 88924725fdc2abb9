/// The model language. `syntax` reads a model's text, `check` turns it into the form in `checked`,
/// and `interpret` defines what that means.
package dev.samw.model.internal;
