package io.forerun.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** Stands between a service and PostgreSQL on loopback, and can lose one reply. */
final class LossyProxy implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final AtomicReference<String> doomed = new AtomicReference<>();
  private final int serverPort;

  LossyProxy(int serverPort) throws IOException {
    this.serverPort = serverPort;
    inBackground(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Cuts the connection of the next reply that holds this text, such as a command's tag. */
  void loseNextReplyWith(String text) {
    doomed.set(text);
  }

  boolean hasLostIt() {
    return doomed.get() == null;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      inBackground(
          () -> {
            try (client;
                Socket server = new Socket(listener.getInetAddress(), serverPort)) {
              inBackground(() -> relay(client, server, bytes -> false));
              relay(server, client, this::isDoomed);
            }
          });
    }
  }

  private boolean isDoomed(String reply) {
    String text = doomed.get();
    return text != null && reply.contains(text) && doomed.compareAndSet(text, null);
  }

  private static void relay(Socket from, Socket to, Predicate<String> lose) throws IOException {
    try (to) {
      to.setTcpNoDelay(true);
      InputStream in = from.getInputStream();
      byte[] buffer = new byte[1 << 16];
      for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
        if (lose.test(new String(buffer, 0, length, ISO_8859_1))) {
          return;
        }
        to.getOutputStream().write(buffer, 0, length);
      }
    }
  }

  private interface Io {
    void run() throws IOException;
  }

  private static void inBackground(Io work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException expected) {
                // A closed socket is how each of these ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
