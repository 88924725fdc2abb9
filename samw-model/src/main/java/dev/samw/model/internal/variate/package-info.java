/// Generates random variates by the inverse transform method, each from one uniform number. Start
/// at [dev.samw.model.internal.variate.Distribution].
package dev.samw.model.internal.variate;
