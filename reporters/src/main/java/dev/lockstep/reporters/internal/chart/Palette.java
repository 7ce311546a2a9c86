package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.analysis.model.Verdict;
import dev.lockstep.reporters.internal.document.Tone;
import java.awt.Color;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Gives a function one colour and one marker for all charts of a report. */
final class Palette {
  /**
   * From the colour-blind-safe schemes of Okabe and Ito and of Paul Tol, without the pale ones, and
   * without the blue, red, teal and grey of the verdicts.
   */
  private static final int[] COLOURS = {
    0x7b3294, 0x999933, 0xcc79a7, 0x117733, 0xe69f00, 0x882255, 0x332288, 0x8c510a, 0xaa4499,
    0x222222
  };

  private static final List<Marker> MARKERS =
      List.of(SeriesMarkers.CIRCLE, SeriesMarkers.SQUARE, SeriesMarkers.DIAMOND);

  private final Map<String, Integer> places = new HashMap<>();

  /** Functions that can meet in a chart get different places; others may share one. */
  Palette(Report report) {
    Map<String, Set<String>> byBenchmark = new HashMap<>();
    Map<String, Set<String>> benchmarksOf = new LinkedHashMap<>();
    for (Suite suite : report.suites()) {
      for (Definition definition : suite.definitions()) {
        byBenchmark
            .computeIfAbsent(suite.identity().benchmark(), key -> new LinkedHashSet<>())
            .add(definition.name());
        benchmarksOf
            .computeIfAbsent(definition.name(), key -> new LinkedHashSet<>())
            .add(suite.identity().benchmark());
      }
    }
    benchmarksOf.forEach(
        (name, benchmarks) -> {
          BitSet taken = new BitSet();
          benchmarks.stream()
              .flatMap(benchmark -> byBenchmark.getOrDefault(benchmark, Set.of()).stream())
              .filter(places::containsKey)
              .forEach(neighbour -> taken.set(place(neighbour)));
          places.put(name, taken.nextClearBit(0));
        });
  }

  /** Past the tenth function the colours return, lighter or darker and with another marker. */
  Color colour(String function) {
    Color colour = new Color(COLOURS[place(function) % COLOURS.length]);
    return switch (place(function) / COLOURS.length % 3) {
      case 0 -> colour;
      case 1 -> Ink.tint(colour, 0.62);
      default -> colour.darker();
    };
  }

  Pen pen(String function) {
    return new Pen(colour(function), MARKERS.get(place(function) % MARKERS.size()));
  }

  ColourKey.Meaning meaning(String function) {
    return new ColourKey.Meaning(function, pen(function));
  }

  private int place(String function) {
    return places.getOrDefault(function, 0);
  }

  /** The colour of a text. */
  static Color colour(Tone tone) {
    return switch (tone) {
      case BAD -> colour(Verdict.SLOWER);
      case GOOD -> colour(Verdict.FASTER);
      case DOUBT, MUTED -> Ink.MUTED;
      case PLAIN -> Ink.TEXT;
    };
  }

  /** The colour for charts that show verdicts rather than functions. */
  static Color colour(Verdict verdict) {
    return new Color(
        switch (verdict) {
          case SLOWER -> 0xc2410c;
          case FASTER -> 0x2166ac;
          case EQUIVALENT -> 0x44aa99;
          case INCONCLUSIVE -> 0x8c959f;
        });
  }
}
