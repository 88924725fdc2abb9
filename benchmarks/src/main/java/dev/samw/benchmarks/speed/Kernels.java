package dev.samw.benchmarks.speed;

import dev.samw.model.internal.check.ModelLoader;
import dev.samw.model.internal.checked.CheckedModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/// Every example's kernel under JMH, with vectors and without.
final class Kernels {
  static final int MANY = 1000;

  record Speeds(double periodsPerSecond, double bytesPerPeriod) {}

  private Kernels() {}

  static void print() throws IOException, RunnerException {
    Speed.printHeading("Model", "Million periods a second", "Times scalar", "Bytes a period");
    List<Path> files;
    try (Stream<Path> examples = Files.list(Speed.file("examples"))) {
      files = new ArrayList<>(examples.filter(Kernels::simulatesCompletePaths).sorted().toList());
    }
    files.add(Speed.file("benchmarks/models/sixty-steps.yaml"));
    for (Path file : files) {
      print(file);
    }
  }

  /// A model that has no rule, or whose paths end early, has no known number of periods to time.
  private static boolean simulatesCompletePaths(Path file) {
    return file.toString().endsWith(".yaml")
        && ModelLoader.read(file, Map.of()) instanceof CheckedModel model
        && model.hasRules()
        && model.until() == null
        && !model.policies().hasReal();
  }

  private static void print(Path file) throws RunnerException {
    Speeds scalar = measure(file, MANY, false);
    Speeds vector = measure(file, MANY, true);
    double bytes = Math.max(scalar.bytesPerPeriod, vector.bytesPerPeriod);
    Speed.printRow(
        "`" + file.getFileName().toString().replace(".yaml", "`"),
        Speed.formatNumber(vector.periodsPerSecond / 1e6),
        Speed.formatNumber(vector.periodsPerSecond / scalar.periodsPerSecond),
        bytes < 0.001 ? "under 0.001" : Speed.formatNumber(bytes));
  }

  static Speeds measure(Path file, int policies, boolean vectors) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(KernelBenchmark.class.getName())
                    .param("file", file.toString())
                    .param("policies", Integer.toString(policies))
                    .param("vectors", Boolean.toString(vectors))
                    .jvmArgs(
                        "--add-modules=jdk.incubator.vector",
                        "-XX:+UseG1GC",
                        "-XX:Tier3DelayOn=1000",
                        // The JDK warns of JMH's own use of Unsafe.
                        "--sun-misc-unsafe-memory-access=allow")
                    .forks(1)
                    .warmupIterations(1)
                    .warmupTime(TimeValue.milliseconds(200))
                    .measurementIterations(4)
                    .measurementTime(TimeValue.milliseconds(500))
                    .addProfiler(GCProfiler.class)
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .runSingle();
    CheckedModel model = ModelLoader.load(file, Map.of());
    double periods =
        (double) policies * KernelBenchmark.paths(model, policies) * model.policies().horizon();
    double bytes =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm")).getScore();
    return new Speeds(result.getPrimaryResult().getScore() * periods, bytes / periods);
  }
}
