package io.forerun.client.prefetch;

import io.forerun.Failure;
import io.forerun.client.ServiceClient;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;

/** Sees opens, teaches them to a service, and fetches what it predicts. One for a whole process. */
public final class Agent {
  private static final int CANNOT_RUN = 126;
  private static final int NOT_FOUND = 127;

  /** How opens are seen. */
  public enum Tracing {
    /** With fanotify if the policy names a mount and that is permitted, and else with strace. */
    AUTO,
    FANOTIFY,
    STRACE
  }

  private final ServiceClient service;
  private final Policy policy;
  private final Warnings warnings;
  private final Consumer<Summary> report;

  public Agent(
      ServiceClient service, Policy policy, Consumer<String> warnings, Consumer<Summary> report) {
    if (policy.hook() != null && !Programs.canRun(policy.hook())) {
      throw new Failure(policy.hook() + " is no program; --exec takes one, with no arguments");
    }
    this.service = service;
    this.policy = policy;
    this.warnings = new Warnings(warnings);
    this.report = report;
  }

  /** Runs a command, even where it cannot be traced, and returns its status as a shell would. */
  public int run(List<String> command, Tracing tracing) throws IOException, InterruptedException {
    String program = command.get(0);
    if (!Programs.canRun(program) && Arguments.isAscii(program)) {
      boolean missing = Programs.named(program).isEmpty();
      warnings.once("command", program + (missing ? ": command not found" : ": cannot be run"));
      return missing ? NOT_FOUND : CANNOT_RUN;
    }
    Child child = new Child(command);
    Tracer tracer = tracer(tracing);
    Pipeline pipeline;
    int status;
    try {
      Process process = child.start(tracer.launcher());
      // Only now, so that the command does not wait for it. The tracer keeps the first opens.
      pipeline = new Pipeline(service, policy, warnings, /* oneCommand= */ true);
      tracer.follow(process.pid(), pipeline);
      status = process.waitFor();
    } finally {
      tracer.finish();
    }
    report.accept(pipeline.finish());
    return status;
  }

  /** Prefetches for every program on a mount, until a signal asks the agent to end. */
  public void watch(Path mount) throws InterruptedException {
    Tracer tracer = new Fanotify(mount, policy.hook() != null);
    CountDownLatch stop = new CountDownLatch(1);
    Signals.handle(List.of("HUP", "INT", "TERM"), signal -> stop.countDown());
    Pipeline pipeline = new Pipeline(service, policy, warnings, /* oneCommand= */ false);
    tracer.follow(Processes.ALL, pipeline);
    warnings.once("ready", "watching " + mount + "; Ctrl-C ends it");
    stop.await();
    tracer.finish();
    report.accept(pipeline.finish());
  }

  private Tracer tracer(Tracing tracing) throws InterruptedException {
    try {
      return tracing == Tracing.STRACE || policy.mount() == null
          ? new Strace()
          : new Fanotify(policy.mount(), policy.hook() != null);
    } catch (Failure e) {
      if (tracing == Tracing.AUTO && policy.mount() != null) {
        return tracer(Tracing.STRACE);
      }
      warnings.once("tracer", "running without prefetching: " + e.getMessage());
      return Tracer.NONE;
    }
  }
}
