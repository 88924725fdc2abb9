package dev.samw.spark.internal;

import static dev.samw.spark.internal.Command.example;
import static org.assertj.core.api.Assertions.assertThat;

import dev.samw.spark.internal.Standalone.Worker;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/// A real master and two workers. The profile `cluster` runs it.
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it runs the Unix launcher")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StandaloneIT {
  /// Has the driver wait for both executors, however busy the machine.
  private static final List<String> BOTH =
      List.of(
          "-Dspark.cores.max=2",
          "-Dspark.scheduler.minRegisteredResourcesRatio=1",
          "-Dspark.scheduler.maxRegisteredResourcesWaitingTime=4m",
          "-Dspark.samw.masterTimeout=4m");

  /// One round of 3 x 10^9 periods, which lasts for several waves on executors that start cold.
  private static final List<Object> LONG_ROUND =
      List.of("solve", example("reorder-point"), "--method", "equal", "--paths", 1024, "--json");

  @TempDir static Path directory;
  private static Standalone cluster;
  private static String master;
  private static List<Worker> workers;
  private static String longRoundsJson;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Standalone(directory);
    master = cluster.startMaster();
    workers = cluster.startWorkers(master, 2);
    longRoundsJson = Command.local(directory, LONG_ROUND).json();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static Command onCluster(String options, Object... args) throws IOException {
    return Command.samw(directory, String.join(" ", BOTH) + " " + options, args, "--spark", master);
  }

  @Test
  void bothWorkersRunARaceOnVectorsAndGetTheJsonOfALocalRun() throws Exception {
    List<Object> race = List.of("solve", example("reorder-point"), "--first-paths=1024", "--json");
    Command local = Command.local(directory, race).exits(0);
    Command remote = onCluster("", race);
    assertThat(remote.json()).isEqualTo(local.json());
    assertThat(remote.err()).isEqualTo(local.err());
    for (Worker worker : workers) {
      assertThat(worker.log())
          .contains("Finished task", "Using incubator modules: jdk.incubator.vector");
    }
  }

  @Test
  void sparkSubmitRunsPartitionsOfAModelWithData() throws Exception {
    List<Object> samw =
        List.of("solve", example("restaurant"), "--method=samw", "--partitions=4", "--paths=200");
    Command submitted =
        Command.java(
            directory,
            JavaModuleOptions.defaultModuleOptionArray(),
            BOTH,
            List.of("-cp", Command.SPARK_JARS, "org.apache.spark.deploy.SparkSubmit"),
            List.of("--master", master, "--conf", "spark.samw.minRound=0"),
            List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer"),
            Command.TARGET.resolve("samw-spark.jar"),
            samw,
            "--json");
    assertThat(submitted.json()).isEqualTo(Command.local(directory, samw, "--json").json());
    assertThat(submitted.err()).doesNotContain(" INFO ");
    assertThat(workers).allMatch(worker -> worker.count("Finished task") > 0);
  }

  @Test
  void aRunThatIsInterruptedInsideARoundGoesOnFromItsCheckpoint() throws Exception {
    List<Object> saved = List.of(LONG_ROUND, "--checkpoint", directory.resolve("saved"));
    try (Command first = onCluster("", saved)) {
      awaitThirdTask(first, workers.get(0));
      // The JVM treats SIGTERM as it does Ctrl-C, whose signal Java cannot send.
      first.process().destroy();
      assertThat(first.exits(143).out()).contains("\"stopped\": \"interrupt\"");
      assertThat(first.err()).doesNotContain("Exception");
    }
    assertThat(directory.resolve("saved")).isNotEmptyFile();
    assertThat(onCluster("", saved).json()).isEqualTo(longRoundsJson);
  }

  @Test
  void aClusterWithNoCapacityForAnExecutorSaysSo() throws Exception {
    String options = "-Dspark.executor.memory=2g -Dspark.samw.executorTimeout=2s";
    Command run = Command.samw(directory, options, LONG_ROUND, "--spark", master);
    assertThat(run.exits(1).err())
        .contains("has had no executor for 2 s", "free cores and memory")
        .hasLineCount(1);
  }

  @Test
  void aPortThatListensAndNeverAnswersIsNoMaster() throws Exception {
    try (ServerSocket silent = Loopback.listen()) {
      String url = "spark://" + Loopback.HOST + ":" + silent.getLocalPort();
      Command run =
          Command.samw(directory, "-Dspark.samw.masterTimeout=8s", LONG_ROUND, "--spark", url);
      assertThat(run.exits(2).err())
          .startsWith("No Spark master answers at " + url + " (No reply in 8 s)")
          .hasLineCount(1);
    }
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aWorkerThatIsKilledInsideARoundChangesNothing() throws Exception {
    Worker victim = workers.get(0);
    try (Command run = onCluster("-Dspark.log.level=INFO", LONG_ROUND)) {
      awaitThirdTask(run, victim);
      victim.command().close();
      assertThat(run.json()).isEqualTo(longRoundsJson);
      // Spark's words depend on whether it first misses the executor or the worker.
      assertThat(run.err())
          .contains("Lost executor")
          .containsAnyOf("Lost task", "failed because while it was being computed");
    }
  }

  /// Returns as a worker begins its third task of a run that has only just been started.
  private static void awaitThirdTask(Command run, Worker worker) throws InterruptedException {
    int earlier = worker.applications().size();
    run.await(
        "the worker is inside the round",
        () -> worker.applications().size() > earlier && worker.count("Running task") >= 3);
  }
}
