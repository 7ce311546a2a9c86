package dev.lockstep.bridge.internal.host;

import dev.lockstep.agent.Link;
import dev.lockstep.agent.Message;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Accepts connections on loopback, and hands those that know the token to the host or fork that
 * they name.
 */
final class Switchboard implements Closeable {
  private static final int GREETING_MILLIS = 10_000;
  private static final int BACKLOG = 256;

  /** Someone who waits for a connection. */
  interface Subscriber {
    /** Takes over the connection, on a thread that it may keep until the connection ends. */
    void serve(Message.Hello hello, Link link) throws IOException;
  }

  private final ServerSocket server;
  private final String token;
  private final AtomicLong ids = new AtomicLong();
  private final Map<String, Subscriber> expected = new ConcurrentHashMap<>();

  Switchboard() throws IOException {
    server = new ServerSocket(0, BACKLOG, InetAddress.getLoopbackAddress());
    byte[] secret = new byte[16];
    new SecureRandom().nextBytes(secret);
    token = HexFormat.of().formatHex(secret);
    startDaemon("lockstep-switchboard", this::accept);
  }

  /** Returns what a host or a fork needs to connect. */
  String address() {
    return server.getInetAddress().getHostAddress() + "/" + server.getLocalPort() + "/" + token;
  }

  /** Returns the number under which one connection for this subscriber is accepted. */
  String expect(Subscriber subscriber) {
    String id = Long.toString(ids.incrementAndGet());
    expected.put(id, subscriber);
    return id;
  }

  void forget(String id) {
    expected.remove(id);
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  static Thread startDaemon(String name, Runnable task) {
    Thread thread = new Thread(task, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  private void accept() {
    while (!server.isClosed()) {
      try {
        Socket socket = server.accept();
        startDaemon("lockstep-link", () -> serve(socket));
      } catch (IOException ignored) {
        // The run is over, one connection broke as it was made, or no file can be opened for now.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
    }
  }

  /** Nothing that a stranger sends is parsed: the token comes first and has a fixed length. */
  private void serve(Socket socket) {
    try (socket) {
      socket.setSoTimeout(GREETING_MILLIS);
      if (MessageDigest.isEqual(
          socket.getInputStream().readNBytes(token.length()),
          token.getBytes(StandardCharsets.US_ASCII))) {
        socket.setSoTimeout(0);
        Link link = new Link(socket);
        if (link.receive() instanceof Message.Hello hello) {
          Subscriber subscriber = expected.remove(hello.id);
          if (subscriber != null) {
            subscriber.serve(hello, link);
          }
        }
      }
    } catch (IOException ignored) {
      // The other side has gone. Its subscriber learns why from the host.
    }
  }
}
