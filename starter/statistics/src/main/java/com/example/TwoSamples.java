package com.example;

import dev.lockstep.analysis.SampleComparison;
import dev.lockstep.analysis.Statistics;
import dev.lockstep.analysis.TTest;

/** Lockstep's statistics on plain arrays, without JMH. */
public class TwoSamples {
  public static void main(String[] args) {
    double[] before = {102, 99, 101, 104, 100, 103};
    double[] after = {91, 93, 90, 92, 94, 89};

    System.out.println(Statistics.median(before)); // 101.5
    System.out.println(TTest.paired(after, before).meanDifference()); // -10.0

    SampleComparison result = SampleComparison.of(after, before, 0.05);
    System.out.println(result.outcome() + " " + result.stars()); // FASTER ***
  }
}
