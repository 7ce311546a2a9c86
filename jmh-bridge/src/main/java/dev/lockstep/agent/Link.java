package dev.lockstep.agent;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InvalidClassException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A loopback connection that carries messages. The side that connects sends the token first.
 * Messages are serialized, as are JMH's own, so a fork runs no further machinery for them.
 */
public final class Link implements Closeable {
  private final Socket socket;
  private final ObjectOutputStream out;
  private final ObjectInputStream in;
  private volatile long nextNanos;

  /** Blocks until the other side has made its link too. */
  public Link(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    out = new ObjectOutputStream(new BufferedOutputStream(socket.getOutputStream()));
    out.flush();
    in = new OnlyMessages(new BufferedInputStream(socket.getInputStream()));
  }

  /** Connects to the coordinator at {@code address/port/token}, and says who this is. */
  static Link connect(String coordinator, String id, long pid) throws IOException {
    String[] parts = coordinator.split("/", -1);
    // A benchmark's flags can name a SOCKS proxy, which is not meant for this connection.
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.connect(new InetSocketAddress(parts[0], Integer.parseInt(parts[1])));
    socket.getOutputStream().write(parts[2].getBytes(StandardCharsets.US_ASCII));
    Link link = new Link(socket);
    Message.Hello hello = new Message.Hello();
    hello.id = id;
    hello.pid = pid;
    link.send(hello);
    return link;
  }

  public synchronized void send(Message message) throws IOException {
    out.writeObject(message);
    // A reset frees what was sent, but then classes are described again, which no turn should pay.
    if (!(message instanceof Message.Waiting)) {
      out.reset();
    }
    out.flush();
  }

  @SuppressWarnings("EnumOrdinal") // Both ends come from one build.
  public synchronized void signal(Message.Signal signal, long nextNanos) throws IOException {
    out.writeByte(signal.ordinal());
    out.writeLong(nextNanos);
    out.flush();
  }

  /** Blocks for the next message, and throws when the other side has gone. */
  public Message receive() throws IOException {
    try {
      return (Message) in.readObject();
    } catch (ClassNotFoundException | ClassCastException e) {
      throw new InvalidObjectException(e.toString());
    }
  }

  @SuppressWarnings("EnumOrdinal")
  Message.Signal awaitSignal() throws IOException {
    Message.Signal signal = Message.Signal.values()[in.readByte()];
    long nanos = in.readLong();
    nextNanos = signal == Message.Signal.INTERRUPT ? nextNanos : nanos;
    return signal;
  }

  /**
   * Returns what came with the last turn: the length of the iteration after it, or 0 for the
   * planned one.
   */
  long nextNanos() {
    return nextNanos;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException ignored) {
      // The socket is unusable either way, which is all that closing is for.
    }
  }

  /** Refuses every class that no message holds, before it is loaded. */
  private static final class OnlyMessages extends ObjectInputStream {
    private static final List<String> PARTS =
        Arrays.asList(
            "[B",
            "[D",
            "[I",
            "[J",
            "java.lang.Double",
            "java.lang.Enum",
            "java.lang.Integer",
            "java.lang.Long",
            "java.lang.Number",
            "java.util.ArrayList",
            "java.util.TreeMap",
            "java.util.concurrent.TimeUnit",
            "org.openjdk.jmh.results.AggregationPolicy",
            "dev.lockstep.agent.Annotations");

    OnlyMessages(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      String name = type.getName();
      if (!name.startsWith("dev.lockstep.agent.Message$") && !PARTS.contains(name)) {
        throw new InvalidClassException(name, "not part of a message");
      }
      return Class.forName(name, false, Link.class.getClassLoader());
    }

    @Override
    protected Class<?> resolveProxyClass(String[] interfaces) throws IOException {
      throw new InvalidClassException("a proxy", "not part of a message");
    }
  }
}
