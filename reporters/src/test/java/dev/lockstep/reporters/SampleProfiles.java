package dev.lockstep.reporters;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.Interval;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import java.util.List;
import java.util.Map;

/** Comparisons that were profiled. */
public final class SampleProfiles {
  private SampleProfiles() {}

  /** Returns one in which a method of this name took 530 ns longer. */
  public static Report slowerIn(String method, boolean confident) {
    return with(
        new Profile(
            new Profile.Subjects("old", "new", 1760, 2306),
            null,
            2400,
            List.of(
                new Profile.Cost(
                    method, 160, 690, new Interval(490, 570), confident, true, null, null),
                new Profile.Cost(
                    "shop.Cart.sum", 1600, 1570, new Interval(-90, 30), false, false, null, null)),
            List.of(
                new Profile.Cost(
                    Profile.COLLECTION, 0, 46, new Interval(30, 62), false, false, null, null)),
            List.of(new Profile.Allocation(method, "java.math.BigDecimal", 0, 40, true)),
            List.of(
                new Profile.Call("shop.Cart.total", 0, 0, 0),
                new Profile.Call("shop.Cart.sum", 1, 1600, 1570),
                new Profile.Call(method, 1, 160, 690),
                new Profile.Call(Profile.COLLECTION, 0, 0, 46)),
            List.of("recordings/Cart-old.jfr", "recordings/Cart-new.jfr"),
            List.of(),
            Map.of()));
  }

  public static Report with(Profile profile) {
    Report plain = SampleReports.compare(SampleReports.builds("shop.Cart.total", 1760, 2306));
    Suite suite = plain.suites().get(0);
    Suite profiled = suite.with(suite.measured().withProfile(profile));
    return Analysis.analyse(
        plain.with(plain.analysis(), List.of(profiled), plain.summary(), plain.outcome()),
        plain.analysis());
  }
}
