package dev.samw.spark.internal;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/// A standalone Spark master and its workers, each in a separate process on 127.0.0.1.
final class Standalone implements AutoCloseable {
  private static final Pattern STARTED = Pattern.compile("Starting Spark master at (\\S+)");
  private static final String WEB_PAGE = "org/apache/spark/ui/WebUI.class";

  /// A worker with one core.
  record Worker(Command command, Path directory) {
    /// Returns a directory for each application that it has served, the latest last.
    List<File> applications() {
      return Arrays.stream(directory.toFile().listFiles()).sorted().toList();
    }

    /// Returns what its executors have logged for the latest application.
    String log() {
      List<File> applications = applications();
      return Arrays.stream(applications.getLast().listFiles())
          .map(executor -> executor.toPath().resolve("stderr"))
          .filter(Files::isRegularFile)
          .map(Command::read)
          .collect(Collectors.joining());
    }

    long count(String phrase) {
      return log().lines().filter(line -> line.contains(phrase)).count();
    }
  }

  private final Path directory;
  private final List<Command> daemons = new ArrayList<>();

  Standalone(Path directory) throws IOException {
    this.directory = directory;
    turnOffWebPages();
  }

  /// Starts the master, and returns its URL.
  String startMaster() throws IOException, InterruptedException {
    Command master = daemon("master.Master");
    master.await("the master leads", () -> master.err().contains("New state: ALIVE"));
    Matcher started = STARTED.matcher(master.err());
    if (!started.find()) {
      throw new AssertionError("No URL in " + master.err());
    }
    return started.group(1);
  }

  List<Worker> startWorkers(String master, int count) throws IOException, InterruptedException {
    List<Worker> workers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Path work = Files.createTempDirectory(directory, "worker");
      Command daemon =
          daemon("worker.Worker", "--cores", 1, "--memory", "1g", "--work-dir", work, master);
      workers.add(new Worker(daemon, work));
    }
    for (Worker worker : workers) {
      Command daemon = worker.command();
      daemon.await("a worker joins", () -> daemon.err().contains("Successfully registered"));
    }
    return workers;
  }

  private Command daemon(String name, Object... args) throws IOException {
    Command daemon =
        Command.java(
            directory,
            List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
            List.of("--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"),
            List.of("-Dspark.master.rest.enabled=false", "-Djava.io.tmpdir=" + directory),
            List.of("-cp", directory.resolve("classes") + File.pathSeparator + Command.SPARK_JARS),
            List.of("org.apache.spark.deploy." + name, "--host", Loopback.HOST, "--port", 0),
            args);
    daemons.add(daemon);
    return daemon;
  }

  /// No setting turns off a daemon's web page, so they get a copy of its class that never binds.
  private void turnOffWebPages() throws IOException {
    CodeTransform dropAll = (_, _) -> {};
    ClassTransform neverBind =
        ClassTransform.transformingMethodBodies(
            method -> method.methodName().equalsString("bind"),
            dropAll.andThen(CodeTransform.endHandler(CodeBuilder::return_)));
    byte[] copy;
    try (InputStream original = ClassLoader.getSystemResourceAsStream(WEB_PAGE)) {
      copy =
          ClassFile.of().transformClass(ClassFile.of().parse(original.readAllBytes()), neverBind);
    }
    Path file = directory.resolve("classes").resolve(WEB_PAGE);
    Files.createDirectories(file.getParent());
    Files.write(file, copy);
  }

  @Override
  public void close() {
    daemons.forEach(Command::close);
  }
}
