package io.forerun.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;

/** A real Kafka broker from the tests' class path, as a process of its own on loopback. */
public final class Broker implements AutoCloseable {
  private static final String SETTINGS =
      """
      process.roles=broker,controller
      node.id=1
      listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
      advertised.listeners=PLAINTEXT://127.0.0.1:%1$d
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@127.0.0.1:%2$d
      log.dirs=%3$s
      log.cleaner.dedupe.buffer.size=4194304
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      group.initial.rebalance.delay.ms=0
      """;

  private static Broker shared;

  private final Path home = Scratch.directory();
  private final Path settings = home.resolve("server.properties");
  private final int port = Scratch.freePort();
  private Process process;

  /** Returns a running broker for tests that need only topics with names of their own. */
  public static synchronized Broker shared() {
    if (shared == null) {
      shared = Scratch.closeAtExit(new Broker()).format().start();
    }
    return shared;
  }

  private Broker() {}

  public String address() {
    return "127.0.0.1:" + port;
  }

  public Admin admin() {
    return Admin.create(Map.of("bootstrap.servers", address()));
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** Starts it again after {@link #close}, and waits until it answers. */
  public Broker start() {
    process = java("kafka.Kafka", settings.toString());
    try (Admin admin = admin()) {
      await()
          .atMost(Duration.ofMinutes(4))
          .failFast("The broker ended; see " + home, () -> !process.isAlive())
          .ignoreExceptions()
          .until(() -> !admin.describeCluster().nodes().get(2, TimeUnit.SECONDS).isEmpty());
    }
    return this;
  }

  /** Sends SIGKILL and waits. */
  @Override
  public void close() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
  }

  private Broker format() {
    try {
      Files.writeString(
          settings, SETTINGS.formatted(port, Scratch.freePort(), home.resolve("data")));
      String id = "--cluster-id=" + Uuid.randomUuid();
      Process tool = java("kafka.tools.StorageTool", "format", id, "-c", settings.toString());
      if (tool.onExit().join().exitValue() != 0) {
        throw new AssertionError(Files.readString(home.resolve("output.log")));
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Process java(String... call) {
    List<String> command = new ArrayList<>(List.of(Service.JAVA, "-Xmx512m", "-XX:+UseSerialGC"));
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(call));
    try {
      return new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(home.resolve("output.log").toFile())
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
