package dev.lockstep.reporters.internal.chart;

import dev.lockstep.analysis.model.FunctionResult;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.reporters.internal.chart.draw.Picture;
import dev.lockstep.reporters.internal.text.Legend;
import dev.lockstep.reporters.internal.text.Phrases;
import dev.lockstep.reporters.internal.text.Text;
import dev.lockstep.reporters.internal.text.Tone;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.knowm.xchart.style.markers.Marker;

/** Each function's time over the reference's. */
final class RatioChart {
  private RatioChart() {}

  static Picture draw(SuiteView view, String reference) {
    Suite suite = view.suite();
    List<RatioRows.Ratio> ratios = new ArrayList<>();
    for (FunctionResult function : view.ranked()) {
      String name = function.name();
      Color colour = view.colour(function);
      Marker marker = view.palette().marker(name);
      if (name.equals(reference)) {
        RowLayout.Caption text = new RowLayout.Caption(name, new Text("reference", Tone.MUTED));
        ratios.add(new RatioRows.Ratio(text, 1, new Interval(1, 1), colour, marker));
      }
      suite
          .comparison(name, reference)
          .ifPresent(
              c -> {
                Text phrase = Phrases.phrase(Report.Kind.RUN, suite, c, view.style());
                RowLayout.Caption text = new RowLayout.Caption(name, Text.of(phrase.text()));
                ratios.add(RatioRows.Ratio.of(text, suite, c, colour, marker));
              });
    }
    List<String> notes = view.notes();
    Picture picture =
        RatioRows.draw(
            view.heading("Against " + reference + ", with each " + Legend.interval(view.report())),
            SuiteView.fastest(ratios, RowLayout.MOST, notes),
            view.report().analysis(),
            ratio -> Quantity.number(ratio) + "×",
            "time over the reference's time");
    return Heading.finish(picture, notes);
  }
}
