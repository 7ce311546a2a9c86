package dev.lockstep.bridge.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lockstep.analysis.Analysis;
import dev.lockstep.analysis.model.AnalysisOptions;
import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Suite;
import dev.lockstep.bridge.internal.explain.Sampled.Frame;
import dev.lockstep.bridge.internal.importer.ResultFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AttributionTest {
  @TempDir private Path folder;

  private static final Frame BENCHMARK = new Frame("B.run", false, false);
  private static final Frame EDITED = new Frame("B.edited", false, true);
  private static final Frame SAME = new Frame("B.same", false, false);
  private static final Frame JDK = new Frame("java.lang.String.split", true, false);
  private static final List<Frame> IN_EDITED = List.of(BENCHMARK, EDITED);
  private static final List<Frame> IN_SAME = List.of(BENCHMARK, SAME);
  private static final List<Frame> IN_OTHER = List.of(BENCHMARK, new Frame("B.other", false, true));

  private final Random random = new Random(1);

  @Test
  void aMethodWhoseShareOnlyFellIsNotFaster() {
    Profile profile =
        profile(Map.of(IN_EDITED, 160, IN_SAME, 1600), Map.of(IN_EDITED, 690, IN_SAME, 1600));
    assertThat(named(profile)).containsExactly("B.edited");
    assertThat(profile.methods().get(0).difference()).isCloseTo(530, within(70.0));
    assertThat(profile.methods().get(1).differenceInterval().excludes(0)).isFalse();
    assertThat(profile.calls()).extracting(Profile.Call::depth).containsExactly(0, 1, 1);
  }

  @Test
  void theJdksTimeBelongsToItsCallerBetweenBuildsAndToItselfOtherwise() {
    Map<List<Frame>, Integer> after = Map.of(IN_SAME, 500, List.of(BENCHMARK, EDITED, JDK), 500);
    Profile.Cost first = profile(Map.of(IN_SAME, 500), after).methods().get(0);
    assertThat(List.of(first.name(), first.through())).containsExactly("B.edited", JDK.name());
    assertThat(named(profile(500, 1000, Sides.ANYTHING, drawn(Map.of(IN_SAME, 500)), drawn(after))))
        .containsExactly(JDK.name());
  }

  @Test
  void anUnchangedMethodIsNamedOnlyUnderAChangedCaller() {
    Profile under =
        profile(Map.of(IN_SAME, 500), Map.of(IN_SAME, 500, List.of(BENCHMARK, EDITED, SAME), 500));
    assertThat(under.methods().get(0).changedCaller()).isEqualTo("B.edited");
    assertThat(named(under)).containsExactly("B.same");
    assertThat(
            named(
                profile(Map.of(IN_SAME, 100, IN_OTHER, 500), Map.of(IN_SAME, 600, IN_OTHER, 500))))
        .isEmpty();
  }

  @Test
  void collectionAndWaitingAreCalledSo() {
    assertThat(
            named(
                profile(
                    Map.of(IN_EDITED, 500),
                    Map.of(IN_EDITED, 500, List.of(Frame.COLLECTION), 400))))
        .containsExactly(Profile.COLLECTION);
    List<Frame> waits = List.of(BENCHMARK, EDITED, JDK, Frame.WAITING);
    assertThat(profile(Map.of(IN_SAME, 500), Map.of(IN_SAME, 500, waits, 900)).methods().get(0))
        .returns("B.edited", Profile.Cost::name)
        .returns(Profile.WAITING, Profile.Cost::through);
  }

  @Test
  void noMethodIsNamedWhenTheProfiledForksDoNotShowTheChange() {
    Map<List<Frame>, Integer> same = Map.of(IN_EDITED, 900, IN_SAME, 100);
    assertThat(named(profile(1000, 1500, Sides.BUILDS, drawn(same), drawn(same)))).isEmpty();
  }

  @Test
  void samplesThatMoveBetweenMethodsAccuseNeither() {
    Profile profile =
        profile(
            Map.of(IN_SAME, 1000, IN_OTHER, 100, IN_EDITED, 100),
            Map.of(IN_SAME, 100, IN_OTHER, 1000, IN_EDITED, 500));
    assertThat(named(profile)).doesNotContain("B.other");
  }

  @Test
  void chanceSeldomNamesAnInnocentMethodAndTheGuiltyOneIsFound() {
    int innocent = 0;
    int found = 0;
    for (int run = 0; run < 200; run++) {
      List<String> named =
          named(
              profile(
                  Map.of(IN_EDITED, 50, IN_OTHER, 500, IN_SAME, 450),
                  Map.of(IN_EDITED, run % 2 == 0 ? 100 : 250, IN_OTHER, 500, IN_SAME, 450)));
      innocent += named.contains("B.other") ? 1 : 0;
      found += run % 2 == 1 && named.contains("B.edited") ? 1 : 0;
    }
    assertThat(innocent).isLessThanOrEqualTo(1);
    assertThat(found).isGreaterThanOrEqualTo(95);
  }

  @Test
  void aFewSamplesGiveANoteAndNoMethod() {
    Sampled few =
        new Sampled(List.of(new Sampled.Slice(Map.of(IN_EDITED, 1.0), 9)), List.of(), 1, 1);
    Profile profile = profile(100, 200, Sides.BUILDS, few, few);
    assertThat(profile.note()).contains("9 samples");
    assertThat(profile.methods()).isEmpty();
  }

  @Test
  void onlyTheSiteThatGrewAllocatesMore() {
    List<Sampled.Allocated> steady =
        Collections.nCopies(200, new Sampled.Allocated(IN_SAME, "int[]", 80));
    List<Sampled.Allocated> grown = new ArrayList<>(steady);
    grown.addAll(
        Collections.nCopies(
            400, new Sampled.Allocated(List.of(BENCHMARK, EDITED, JDK), "byte[]", 80)));
    List<Sampled.Slice> slices = drawn(Map.of(IN_SAME, 100)).slices();
    Sampled before = new Sampled(slices, steady, 100, 1000);
    assertThat(
            profile(100, 200, Sides.BUILDS, before, new Sampled(slices, grown, 200, 1000))
                .allocations())
        .singleElement()
        .satisfies(
            site -> {
              assertThat(List.of(site.name(), site.type())).containsExactly("B.edited", "byte[]");
              assertThat(site.newBytes()).isCloseTo(32, within(1e-6));
            });
    assertThat(profile(100, 200, Sides.BUILDS, before, before).allocations()).isEmpty();
  }

  private static List<String> named(Profile profile) {
    return Stream.concat(profile.methods().stream(), profile.overheads().stream())
        .filter(Profile.Cost::confident)
        .map(Profile.Cost::name)
        .toList();
  }

  /** Profiles two sides, given the ns/op of each stack. */
  private Profile profile(Map<List<Frame>, Integer> before, Map<List<Frame>, Integer> after) {
    Sampled older = drawn(before);
    Sampled newer = drawn(after);
    return profile(older.nanosPerOp(), newer.nanosPerOp(), Sides.BUILDS, older, newer);
  }

  private Profile profile(
      double oldNanos, double newNanos, Sides sides, Sampled older, Sampled newer) {
    Map<String, Path> files = new LinkedHashMap<>();
    files.put(Suite.OLD, result(oldNanos));
    files.put(Suite.NEW, result(newNanos));
    Suite suite =
        Analysis.analyse(
                ResultFiles.compare(files, name -> true, notice -> {}), AnalysisOptions.DEFAULTS)
            .suites()
            .get(0);
    return Attribution.of(
        suite,
        suite.comparisons().get(0),
        sides,
        older,
        newer,
        List.of(),
        List.of(),
        method -> Optional.empty());
  }

  /** Writes a result of three forks with this mean. */
  private Path result(double nanos) {
    try {
      return Files.writeString(
          Files.createTempFile(folder, "result", ".json"),
          """
    {"benchmark": "B.run", "mode": "avgt", "threads": 1,
     "primaryMetric": {"score": %s, "scoreUnit": "ns/op", "rawData": [[%s], [%s], [%s]]}}
    """
              .formatted(nanos, 0.996 * nanos, nanos, 1.004 * nanos));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Draws 20 slices of 100 samples. */
  private Sampled drawn(Map<List<Frame>, Integer> nanos) {
    List<List<Frame>> urn = new ArrayList<>();
    nanos.keySet().stream()
        .sorted(Comparator.comparing(Object::toString))
        .forEach(stack -> urn.addAll(Collections.nCopies(nanos.get(stack), stack)));
    List<Sampled.Slice> slices = new ArrayList<>();
    for (int slice = 0; slice < 20; slice++) {
      Map<List<Frame>, Double> shares = new HashMap<>();
      random.ints(100, 0, urn.size()).forEach(i -> shares.merge(urn.get(i), 0.01, Double::sum));
      slices.add(new Sampled.Slice(shares, 100));
    }
    return new Sampled(slices, List.of(), urn.size(), 1000);
  }
}
