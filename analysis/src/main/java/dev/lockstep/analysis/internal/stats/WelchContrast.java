package dev.lockstep.analysis.internal.stats;

/** Two independent samples whose variances may differ. */
public record WelchContrast(Estimate a, Estimate b) implements Contrast {
  @Override
  public Estimate excessOver(double factor) {
    double errorA = a.standardError();
    double errorB = factor * b.standardError();
    double error = Math.hypot(errorA, errorB);
    // Welch-Satterthwaite. It is 0 / 0 without variance, where any positive number gives the same
    // p.
    double partA = Math.pow(errorA / error, 4) / a.degreesOfFreedom();
    double partB = Math.pow(errorB / error, 4) / b.degreesOfFreedom();
    double degreesOfFreedom =
        error == 0 ? a.degreesOfFreedom() + b.degreesOfFreedom() : 1 / (partA + partB);
    return new Estimate(
            a.mean() - factor * b.mean(), error, degreesOfFreedom, Math.min(a.count(), b.count()))
        .withoutRounding(Math.abs(a.mean()));
  }

  @Override
  public double covarianceOfExcess(double factor) {
    return -factor * Math.pow(b.standardError(), 2);
  }

  @Override
  public double stdDevOfDifference() {
    return Math.sqrt(a.variance() + b.variance());
  }
}
