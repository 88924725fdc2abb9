/// The speed of the product beside that of other tools, all measured in one run.
package dev.samw.benchmarks.speed;
