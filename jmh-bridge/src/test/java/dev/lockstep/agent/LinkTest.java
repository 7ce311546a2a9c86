package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InvalidClassException;
import java.io.ObjectStreamClass;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LinkTest {
  private Link near;
  private Link far;

  @BeforeEach
  void connect() throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      FutureTask<Link> accepted = new FutureTask<>(() -> new Link(server.accept()));
      new Thread(accepted).start();
      near = new Link(new Socket(server.getInetAddress(), server.getLocalPort()));
      far = accepted.get();
    }
  }

  @AfterEach
  void close() {
    near.close();
    far.close();
  }

  @Test
  void messagesArriveAsTheyWereSent() throws IOException {
    Annotations annotations = new Annotations("p.C.\u00e9", "avgt");
    annotations.forks = 3;
    annotations.timeoutNanos = 4L;
    annotations.timeUnit = TimeUnit.MINUTES;
    Message.Described described = new Message.Described();
    described.benchmarks.add(annotations);
    Message.Order order = new Message.Order();
    order.threadGroups = new int[] {1, 2};
    order.profilers.add(new Message.Profiler());
    Message.Waiting waiting = new Message.Waiting();
    waiting.platform = new Message.Platform();
    Message.Ended ended = new Message.Ended();
    ended.sampled.put(0.5, 7L);
    ended.secondary.put("calls", new Message.Secondary());
    for (Message message : List.of(described, order, waiting, ended)) {
      near.send(message);
      assertThat(far.receive()).usingRecursiveComparison().isEqualTo(message);
    }
    for (Message.Signal signal : Message.Signal.values()) {
      far.signal(signal, 7);
      assertThat(near.awaitSignal()).isEqualTo(signal);
    }
  }

  @Test
  void everyClassOnTheWireFixesItsSerialVersion() {
    assertThat(Stream.concat(Stream.of(Annotations.class), Stream.of(Message.class.getClasses())))
        .filteredOn(type -> !type.isEnum())
        .isNotEmpty()
        .allMatch(type -> ObjectStreamClass.lookup(type).getSerialVersionUID() == 1);
  }

  @Test
  void anotherClassIsRefused() throws IOException {
    near.send(new Stranger());
    assertThatThrownBy(far::receive)
        .isInstanceOf(InvalidClassException.class)
        .hasMessageContaining("Stranger");
  }

  @Test
  void aProxyIsRefused() throws IOException {
    Class<?>[] types = {Message.class};
    near.send((Message) Proxy.newProxyInstance(types[0].getClassLoader(), types, new Stranger()));
    assertThatThrownBy(far::receive)
        .isInstanceOf(InvalidClassException.class)
        .hasMessageContaining("a proxy");
  }

  private static final class Stranger implements Message, InvocationHandler {
    @Override
    public Object invoke(Object proxy, Method method, Object[] args) {
      throw new AssertionError(method);
    }
  }
}
