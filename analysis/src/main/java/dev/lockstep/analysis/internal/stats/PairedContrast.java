package dev.lockstep.analysis.internal.stats;

import java.util.Arrays;

/** Two samples whose values belong together index by index. */
public record PairedContrast(Estimate a, Estimate b, double[] valuesA, double[] valuesB)
    implements Contrast {
  public static PairedContrast of(double[] a, double[] b) {
    return new PairedContrast(Estimate.of(a), Estimate.of(b), a, b);
  }

  @Override
  public Estimate excessOver(double factor) {
    return Estimate.of(excesses(factor)).withoutRounding(Math.abs(a.mean()));
  }

  @Override
  public double covarianceOfExcess(double factor) {
    double[] excesses = excesses(factor);
    double mean = Descriptive.mean(excesses);
    double sum = 0;
    for (int i = 0; i < excesses.length; i++) {
      sum += (excesses[i] - mean) * (valuesB[i] - b.mean());
    }
    return sum / (excesses.length - 1) / excesses.length;
  }

  @Override
  public double stdDevOfDifference() {
    return Math.sqrt(difference().variance());
  }

  private double[] excesses(double factor) {
    double[] excesses = new double[valuesA.length];
    Arrays.setAll(excesses, i -> valuesA[i] - factor * valuesB[i]);
    return excesses;
  }
}
