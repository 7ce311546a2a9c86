package dev.lockstep.reporters.internal.text;

import dev.lockstep.analysis.model.Comparison;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.Style;
import java.util.Locale;
import java.util.Optional;

/** Puts one comparison into words. */
public final class Verdicts {
  private Verdicts() {}

  /** Returns the verdict on {@code a} as a factor: {@code 1.80× slower [1.74, 1.86] ***}. */
  public static Text phrase(Suite suite, Comparison c, Style style) {
    String words;
    if (!Effect.hasRatio(suite, c)) {
      words = word(c) + ", " + Effect.difference(c, style).around("");
    } else if (c.verdict() == Verdict.FASTER) {
      words = Effect.inverse(c.ratio(), c.ratioInterval()).around("faster");
    } else if (c.verdict() == Verdict.SLOWER) {
      words = Effect.factor(c.ratio(), c.ratioInterval()).around("slower");
    } else {
      words = word(c) + ", " + Effect.factor(c.ratio(), c.ratioInterval()).around("time");
    }
    return marked(words, c);
  }

  /** Returns the verdict as {@link #phrase} does, but in percent in a comparison of builds. */
  public static Text phrase(Report.Kind kind, Suite suite, Comparison c, Style style) {
    if (kind == Report.Kind.RUN || !Effect.hasRatio(suite, c)) {
      return phrase(suite, c, style);
    }
    return marked(word(c) + ", " + Effect.change(suite, c, style).around("time"), c);
  }

  /** Returns the verdict on a build: {@code new is slower than old: +10.2% time [...] ***}. */
  static Text sentence(Suite suite, Comparison c, Style style) {
    String relation =
        switch (c.verdict()) {
          case FASTER -> " is faster than ";
          case SLOWER -> " is slower than ";
          case EQUIVALENT -> " is equivalent to ";
          case INCONCLUSIVE ->
              Double.isNaN(c.pValue())
                  ? " could not be tested against "
                  : " is inconclusive against ";
        };
    String change = Effect.change(suite, c, style).around(Effect.hasRatio(suite, c) ? "time" : "");
    return marked(c.a() + relation + c.b() + ": " + change, c);
  }

  /** Returns the verdict without figures: {@code slower ***}. */
  public static Text brief(Comparison c) {
    return marked(word(c), c);
  }

  /** Returns the verdict's word, or {@code untested} where no test was possible. */
  public static String word(Comparison c) {
    return Double.isNaN(c.pValue()) ? "untested" : c.verdict().name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the verdict is faster or slower. */
  public static boolean differs(Comparison c) {
    return c.verdict() == Verdict.FASTER || c.verdict() == Verdict.SLOWER;
  }

  /** Returns the stars, which only faster and slower get. */
  public static String stars(Comparison c) {
    return differs(c) ? stars(c.adjustedPValue()) : "";
  }

  static String stars(double p) {
    return p < 0.001 ? "***" : p < 0.01 ? "**" : p < 0.05 ? "*" : "";
  }

  /** Returns what the verdict means for the reader. */
  public static Tone tone(Comparison c) {
    return switch (c.verdict()) {
      case FASTER -> c.singleProcess() ? Tone.DOUBT : Tone.GOOD;
      case SLOWER -> c.singleProcess() ? Tone.DOUBT : Tone.BAD;
      case EQUIVALENT -> Tone.PLAIN;
      case INCONCLUSIVE -> Tone.DOUBT;
    };
  }

  /** Returns the comparison of two functions, in whichever direction the suite holds it. */
  public static Optional<Comparison> between(Suite suite, String one, String other) {
    return suite.comparison(one, other).or(() -> suite.comparison(other, one));
  }

  /** Returns the comparison of a function with the suite's reference. */
  public static Optional<Comparison> againstReference(Suite suite, String function) {
    return Optional.ofNullable(suite.reference()).flatMap(b -> suite.comparison(function, b));
  }

  private static Text marked(String words, Comparison c) {
    boolean doubtful = c.singleProcess() && !Double.isNaN(c.pValue());
    return new Text(Text.words(words, stars(c), doubtful ? "(1 process)" : ""), tone(c));
  }
}
