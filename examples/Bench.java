import org.openjdk.jmh.annotations.*;

/** One file with no project. Run it with: lockstep run Bench.java */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Bench {
  int number = 1_234_567;

  @Benchmark
  public String concat() {
    return "order-" + number;
  }

  @Benchmark
  public String format() {
    return String.format("order-%d", number);
  }
}
