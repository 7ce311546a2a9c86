package dev.lockstep.agent;

import dev.lockstep.agent.probe.Digest;
import dev.lockstep.agent.probe.Probe;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TimeZone;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Runs benchmarks untimed in a host's own JVM, each in a fresh class loader. The coordinator puts
 * probes into every class outside the JDK and JMH, whichever loader defines it.
 */
public final class Tracer implements ClassFileTransformer {
  private static final Pattern JMH =
      Pattern.compile(
          "org[./]openjdk[./]jmh[./](annotations|generators|infra|profile|results|runner|util)[./].*");

  /** What the JDK generates in the loaders of others. */
  private static final Pattern PLATFORM =
      Pattern.compile("(java|jdk/(internal/reflect|proxy\\d+)|sun/reflect|com/sun/proxy)/.*");

  private static final Pattern JMHS_LIBRARIES =
      Pattern.compile("(joptsimple|org/apache/commons/math3)/.*");

  /** The class that finds a benchmark's, which it must do in the fresh loader. */
  public static final String FINDER = "org/openjdk/jmh/util/ClassUtils";

  static final Tracer INSTANCE = new Tracer();

  private final Map<ByteBuffer, byte[]> rewritten = new HashMap<>();
  private final Semaphore answered = new Semaphore(0);
  private volatile Message.ClassFile answer = new Message.ClassFile();
  private volatile Message.Traced traced = new Message.Traced();
  private volatile @Nullable Link link;

  private Tracer() {}

  public static void premain(@Nullable String arguments, Instrumentation jvm)
      throws InterruptedException {
    // A thread's identity hashes follow from how many were started before it.
    for (long i = System.nanoTime() / 1000 & 15; i > 0; i--) {
      Thread thread = new Thread("lockstep-idle");
      thread.start();
      thread.join();
    }
    jvm.addTransformer(INSTANCE);
  }

  /** Traces one benchmark, and tells the coordinator what it ran. */
  void run(Message.Trace order, Link coordinator) {
    link = coordinator;
    Message.Traced seen = new Message.Traced();
    traced = seen;
    Properties properties = (Properties) System.getProperties().clone();
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    Set<Thread> threads = new HashSet<>(Threads.all());
    try (URLClassLoader loader = loader(order.classPath)) {
      Thread.currentThread().setContextClassLoader(loader);
      Probe.reserve(0);
      Probe.reset(order.fork.threads == 1);
      Options options = LaunchOptions.inThisJvm(order.fork);
      new Runner(options, OutputFormatFactory.createFormatInstance(System.out, VerboseMode.SILENT))
          .run();
    } catch (RunnerException | IOException | RuntimeException | Error e) {
      seen.failure = cause(e).toString();
    }
    System.setProperties(properties);
    Locale.setDefault(locale);
    TimeZone.setDefault(zone);
    for (Thread thread : Threads.all()) {
      seen.spoilt |=
          !threads.contains(thread)
              && !Threads.isWorker(thread)
              && !thread.getName().startsWith("ForkJoinPool.commonPool");
    }
    try {
      report(seen, coordinator);
    } catch (IOException ignored) {
      // The coordinator has gone. The main thread sees that too, and ends the host.
    }
  }

  /** Takes the coordinator's answer to a class file. */
  void answer(Message.ClassFile file) {
    answer = file;
    answered.release();
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    ClassLoader system = ClassLoader.getSystemClassLoader();
    if (loader == null
        || name == null
        || loader.equals(system.getParent())
        || name.startsWith("dev/lockstep/agent/")
        || PLATFORM.matcher(name).matches()) {
      return null;
    }
    CodeSource source = domain == null ? null : domain.getCodeSource();
    boolean harness =
        JMH.matcher(name).matches()
            || (loader.equals(system) && JMHS_LIBRARIES.matcher(name).matches());
    if ((harness && !name.equals(FINDER))
        || (source != null && String.valueOf(source.getLocation()).startsWith("jrt:"))) {
      return null;
    }
    synchronized (this) {
      if (!harness) {
        traced.loaded.put(
            name,
            source == null || source.getLocation() == null ? "" : source.getLocation().toString());
        // Such a class is neither loaded nor initialised again for the next benchmark.
        traced.spoilt |= loader.equals(system);
      }
      return rewritten(name, bytes);
    }
  }

  private byte @Nullable [] rewritten(String name, byte[] bytes) {
    Link coordinator = link;
    if (coordinator != null && !rewritten.containsKey(ByteBuffer.wrap(bytes))) {
      Message.ClassFile file = new Message.ClassFile();
      file.name = name;
      file.bytes = bytes;
      try {
        coordinator.send(file);
      } catch (IOException gone) {
        return null;
      }
      answered.acquireUninterruptibly();
      Probe.reserve(answer.sites);
      rewritten.put(ByteBuffer.wrap(bytes), answer.bytes);
    }
    return rewritten.get(ByteBuffer.wrap(bytes));
  }

  private synchronized void report(Message.Traced seen, Link coordinator) throws IOException {
    seen.javaVersion = System.getProperty("java.version", "");
    seen.operations = Probe.operations();
    LongStream.Builder hits = LongStream.builder();
    for (int site = 0; site < answer.sites; site++) {
      if (Probe.hits(site, false) + Probe.hits(site, true) > 0) {
        hits.add(site).add(Probe.hits(site, true));
      }
    }
    seen.hits = hits.build().toArray();
    seen.opened.addAll(Probe.opened());
    for (Digest digest : Probe.results()) {
      Message.Result result = new Message.Result();
      result.known = digest.known;

      result.kinds = digest.kinds.hashCode();
      result.values.addAll(digest.values);
      result.printed = digest.printed;
      seen.results.add(result);
    }
    coordinator.send(seen);
  }

  /** JMH keeps what a benchmark threw among the suppressed exceptions of its own. */
  private static Throwable cause(Throwable thrown) {
    Throwable[] suppressed = thrown.getSuppressed();
    Throwable inner = suppressed.length > 0 ? suppressed[0] : thrown.getCause();
    return inner == null || !JMH.matcher(thrown.getClass().getName()).matches()
        ? thrown
        : cause(inner);
  }

  /** Returns a loader that shares only the JDK and JMH with other benchmarks. */
  private static URLClassLoader loader(List<String> classPath) throws IOException {
    URL[] urls = new URL[classPath.size()];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = new File(classPath.get(i)).toURI().toURL();
    }
    return new URLClassLoader(urls, ClassLoader.getSystemClassLoader().getParent()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return JMH.matcher(name).matches()
            ? getSystemClassLoader().loadClass(name)
            : super.loadClass(name, resolve);
      }
    };
  }
}
