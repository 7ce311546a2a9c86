package dev.lockstep.agent.probe;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts what one benchmark runs. Counts can be lost between threads, but never the last one. */
public final class Probe {
  private static final int CHUNK = 4096;

  /** The operations whose results are kept. */
  private static final int MOST_RESULTS = 200;

  /** Once results of this many values are kept, later operations add none. */
  private static final int MOST_VALUES = 5_000;

  /** A benchmark that opens more files than these makes them up as it goes. */
  private static final int MOST_OPENED = 10_000;

  /** For each site, its hits outside an operation and then those inside one. */
  private static final long[][] HITS = new long[CHUNK][];

  private static final AtomicInteger operating = new AtomicInteger();
  private static final AtomicInteger initialising = new AtomicInteger();
  private static final AtomicLong operations = new AtomicLong();
  private static final Set<String> opened = new HashSet<>();
  private static final List<Digest> results = new ArrayList<>();
  private static volatile @Nullable Thread digesting;
  private static volatile boolean keepsResults;
  private static int digested;

  private Probe() {}

  /** Makes room for the sites below this number. */
  public static synchronized void reserve(int sites) {
    for (int chunk = 0; chunk <= sites / CHUNK; chunk++) {
      if (HITS[chunk] == null) {
        HITS[chunk] = new long[2 * CHUNK];
      }
    }
  }

  /** Begins a trace. The results of several threads have no order, so they are not kept. */
  public static synchronized void reset(boolean oneThread) {
    for (int chunk = 0; HITS[chunk] != null; chunk++) {
      Arrays.fill(HITS[chunk], 0);
    }
    operating.set(0);
    initialising.set(0);
    operations.set(0);
    results.clear();
    opened.clear();
    digested = 0;
    keepsResults = oneThread;
  }

  public static long hits(int site, boolean inOperation) {
    return HITS[site / CHUNK][2 * (site % CHUNK) + (inOperation ? 1 : 0)];
  }

  public static long operations() {
    return operations.get();
  }

  /** Returns what each of the first operations gave to the blackhole. */
  public static synchronized List<Digest> results() {
    return new ArrayList<>(results);
  }

  public static synchronized List<String> opened() {
    return new ArrayList<>(opened);
  }

  /** Takes an argument that names a file, or the words of a command. */
  @SuppressWarnings("PatternMatchingInstanceof") // Java 8 has no patterns.
  public static synchronized void open(@Nullable Object name) {
    if (name instanceof Object[] || name instanceof List) {
      (name instanceof List ? (List<?>) name : Arrays.asList((Object[]) name))
          .forEach(
              word ->
                  Arrays.stream(String.valueOf(word).split("\\s+", -1))
                      .filter(part -> !part.isEmpty())
                      .forEach(Probe::open));
    } else if (name != null && opened.size() < MOST_OPENED) {
      opened.add(new File(name.toString().replaceFirst("^file:", "")).getAbsolutePath());
    }
  }

  /** Stands before a call that looks a resource up, and counts if that is a class or a folder. */
  public static void lookUp(@Nullable String name, int site) {
    if (name != null && (name.endsWith(".class") || name.endsWith("/") || name.isEmpty())) {
      hit(site);
    }
  }

  /** Stands at the entry of every method. */
  @SuppressWarnings("ReferenceEquality")
  public static void hit(int site) {
    boolean inInitialiser = initialising.get() > 0;
    // A class that a digest initialises is not initialised again for the benchmark.
    if (inInitialiser || digesting != Thread.currentThread()) {
      HITS[site / CHUNK][2 * (site % CHUNK) + (operating.get() > 0 && !inInitialiser ? 1 : 0)]++;
    }
  }

  public static void beginOperation() {
    // An initialiser that threw has not said that it ended.
    initialising.set(0);
    operating.incrementAndGet();
    operations.incrementAndGet();
  }

  public static void endOperation() {
    operating.decrementAndGet();
  }

  public static void beginInitialiser() {
    initialising.incrementAndGet();
  }

  public static void endInitialiser() {
    if (initialising.decrementAndGet() < 0) {
      initialising.set(0);
    }
  }

  /** Stands in for the blackhole, which is the first argument. */
  public static void consume(Object blackhole, @Nullable Object value) {
    if (keepsResults && operations.get() > 0) {
      keep(value);
    }
  }

  /** Stands in for the call with which JMH finds a benchmark's class. */
  public static Class<?> load(String name) throws ClassNotFoundException {
    return Class.forName(name, true, Thread.currentThread().getContextClassLoader());
  }

  private static synchronized void keep(@Nullable Object value) {
    long operation = operations.get();
    if (operation > results.size() && (operation > MOST_RESULTS || digested > MOST_VALUES)) {
      keepsResults = false;
      return;
    }
    while (results.size() < operation) {
      results.add(new Digest());
    }
    digesting = Thread.currentThread();
    try {
      digested += results.get(results.size() - 1).add(value);
    } finally {
      digesting = null;
    }
  }
}
