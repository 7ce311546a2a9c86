package dev.lockstep.reporters.internal.chart;

/** The range of an axis. {@code min} is below {@code max}, and above zero on a logarithmic one. */
record Scale(double min, double max, boolean logarithmic) {

  private static final double PADDING = 0.04;

  /** Returns a scale with a little room around the range, though none across zero. */
  static Scale around(double low, double high, boolean logarithmic) {
    if (logarithmic) {
      double room = high > low * (1 + 1e-6) ? Math.pow(high / low, PADDING) : 1.1;
      return new Scale(low / room, high * room, true);
    }
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (size == 0) {
      return new Scale(0, 1, false);
    }
    double room = high - low > size * 1e-6 ? (high - low) * PADDING : size * 0.1;
    return new Scale(low >= 0 ? Math.max(0, low - room) : low - room, high + room, false);
  }

  /** Returns whether the value lies on the scale. */
  boolean contains(double value) {
    return value >= min && value <= max;
  }

  /** Returns a value's place from 0 to 1. One that is off the scale is put at the nearer end. */
  double fraction(double value) {
    double held = hold(value);
    return logarithmic ? Math.log(held / min) / Math.log(max / min) : (held - min) / (max - min);
  }

  double hold(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
