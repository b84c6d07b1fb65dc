package io.forerun.store;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Runs a check every second on a thread of its own, until it is closed. */
public final class Watch implements AutoCloseable {
  private final ScheduledExecutorService executor;

  /** The check must catch what it expects: an exception ends the watch. */
  public Watch(String threadName, Runnable check) {
    CustomizableThreadFactory threads = new CustomizableThreadFactory(threadName + "-");
    threads.setDaemon(true);
    executor = new ScheduledThreadPoolExecutor(1, threads);
    var unused = executor.scheduleWithFixedDelay(check, 1, 1, TimeUnit.SECONDS);
  }

  @Override
  public void close() {
    executor.shutdown();
  }
}
