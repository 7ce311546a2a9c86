package dev.lockstep.agent;

import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.Options;

/** Runs one fork with JMH's {@code Runner}, and tells the coordinator how it ended. */
final class Launch {
  private Launch() {}

  static void run(Message.Order order, String coordinator, Link link) {
    Message.Ended ended = new Message.Ended();
    ended.id = order.id;
    ForkOutput output = new ForkOutput();
    Failures failures = new Failures();
    HostStream.divertTo(output);
    RunnerLock.acquire();
    try {
      Options options = LaunchOptions.of(order, coordinator);
      for (RunResult run : new Runner(options, format(output, failures, options)).run()) {
        for (BenchmarkResult result : run.getBenchmarkResults()) {
          JoinedResults.addAll(ended, result);
        }
      }
    } catch (RunnerException | IOException | RuntimeException | Error e) {
      ended.failure = failures.describe(e, output.toString());
    } finally {
      RunnerLock.release();
    }
    ended.log = failures.withTrace(output.toString());
    try {
      link.send(ended);
    } catch (IOException ignored) {
      // The coordinator has gone. The main thread sees that too, and ends the host.
    }
  }

  /** JMH's usual text, without the closing table, which would follow every single fork. */
  private static OutputFormat format(ForkOutput output, Failures failures, Options options)
      throws IOException {
    OutputFormat text =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(output, false, "UTF-8"), options.verbosity().get());
    InvocationHandler handler =
        (proxy, method, args) -> {
          if (method.getName().equals("endBenchmark")) {
            RunnerLock.acquire();
          } else if (method.getName().equals("println")) {
            failures.printed(String.valueOf(args[0]));
          }
          try {
            return method.getName().equals("endRun") ? null : method.invoke(text, args);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return (OutputFormat)
        Proxy.newProxyInstance(
            Launch.class.getClassLoader(), new Class<?>[] {OutputFormat.class}, handler);
  }
}
