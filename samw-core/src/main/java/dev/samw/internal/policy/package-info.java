/// Families of policies. A policy is a row of doubles: [dev.samw.internal.policy.PolicySpace] lays
/// the row out, and [dev.samw.internal.policy.PolicySet] numbers the rows of a family that is small
/// enough to list.
package dev.samw.internal.policy;
