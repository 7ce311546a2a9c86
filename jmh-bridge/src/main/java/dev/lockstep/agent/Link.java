package dev.lockstep.agent;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A loopback connection that carries messages. The side that connects sends the token first. */
public final class Link implements Closeable {
  private final Socket socket;
  private final DataInputStream in;
  private final DataOutputStream out;

  public Link(Socket socket) throws IOException {
    this.socket = socket;
    socket.setTcpNoDelay(true);
    in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
  }

  /** Connects to the coordinator at {@code address/port/token}. */
  static Link connect(String coordinator) throws IOException {
    String[] parts = coordinator.split("/", -1);
    // A benchmark's flags can name a SOCKS proxy, which is not meant for this connection.
    Socket socket = new Socket(Proxy.NO_PROXY);
    socket.connect(new InetSocketAddress(parts[0], Integer.parseInt(parts[1])));
    Link link = new Link(socket);
    link.out.write(parts[2].getBytes(StandardCharsets.US_ASCII));
    return link;
  }

  public synchronized void send(Message message) throws IOException {
    writeText(message.type().name());
    out.writeInt(message.fields().size());
    for (Map.Entry<String, List<String>> field : message.fields().entrySet()) {
      writeText(field.getKey());
      out.writeInt(field.getValue().size());
      for (String value : field.getValue()) {
        writeText(value);
      }
    }
    out.flush();
  }

  /** Blocks for the next message, and throws when the other side has gone. */
  public Message receive() throws IOException {
    Message message = new Message(Message.Type.valueOf(readText()));
    for (int fields = in.readInt(); fields > 0; fields--) {
      String key = readText();
      List<String> values = new ArrayList<>();
      for (int count = in.readInt(); count > 0; count--) {
        values.add(readText());
      }
      message.addAll(key, values);
    }
    return message;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException ignored) {
      // The socket is unusable either way, which is all that closing is for.
    }
  }

  private void writeText(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private String readText() throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
