package dev.lockstep.agent;

import java.io.File;
import java.util.Collection;
import java.util.Collections;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.ExternalProfiler;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.Result;

/**
 * Lets one {@code Runner} at a time prepare or clean up: they share JMH's temporary files and
 * compiler hints, which are not thread-safe. It is a profiler because {@code beforeTrial} is JMH's
 * last call before it starts the JVM, and JVMs may start side by side.
 */
public final class RunnerLock implements ExternalProfiler {
  private static final ReentrantLock LOCK = new ReentrantLock(true);

  static void acquire() {
    if (!LOCK.isHeldByCurrentThread()) {
      LOCK.lock();
    }
  }

  static void release() {
    if (LOCK.isHeldByCurrentThread()) {
      LOCK.unlock();
    }
  }

  @Override
  public void beforeTrial(BenchmarkParams params) {
    release();
  }

  @Override
  public Collection<? extends Result<?>> afterTrial(
      BenchmarkResult result, long pid, File out, File err) {
    return Collections.emptyList();
  }

  @Override
  public Collection<String> addJVMInvokeOptions(BenchmarkParams params) {
    return Collections.emptyList();
  }

  @Override
  public Collection<String> addJVMOptions(BenchmarkParams params) {
    return Collections.emptyList();
  }

  @Override
  public boolean allowPrintOut() {
    return true;
  }

  @Override
  public boolean allowPrintErr() {
    return true;
  }

  @Override
  public String getDescription() {
    return "Lockstep's lock around JMH's runner";
  }
}
