package com.example;

import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Two ways to join words. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class Joining {
  private List<String> words = Collections.nCopies(100, "word");

  @Benchmark
  public String join() {
    return String.join("", words);
  }

  @Benchmark
  public String plus() {
    String text = "";
    for (String word : words) {
      text += word;
    }
    return text;
  }
}
