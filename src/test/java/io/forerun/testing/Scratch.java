package io.forerun.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.springframework.util.FileSystemUtils;

/** Folders, ports and servers that may outlive one test, and never outlive the run. */
public final class Scratch {
  private static final Deque<AutoCloseable> CLEAN_UP = new ArrayDeque<>();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Scratch::cleanUp));
  }

  private Scratch() {}

  public static Path directory() {
    try {
      Path directory = Files.createTempDirectory("forerun-test");
      closeAtExit(() -> FileSystemUtils.deleteRecursively(directory));
      return directory;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static int freePort() {
    try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return probe.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The last one given is closed first. */
  public static synchronized <T extends AutoCloseable> T closeAtExit(T resource) {
    CLEAN_UP.push(resource);
    return resource;
  }

  private static synchronized void cleanUp() {
    for (AutoCloseable resource : CLEAN_UP) {
      try {
        resource.close();
      } catch (Exception e) {
        System.err.println("Cleaning up failed: " + e);
      }
    }
  }
}
