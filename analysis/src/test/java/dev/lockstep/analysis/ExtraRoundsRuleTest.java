package dev.lockstep.analysis;

import static dev.lockstep.analysis.model.AnalysisOptions.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.analysis.internal.verdict.Stopping;
import dev.lockstep.analysis.model.Config.StoppingRule;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Suite;
import org.junit.jupiter.api.Test;

class ExtraRoundsRuleTest {
  private static final GatedRun RUN = new GatedRun(DEFAULTS.withFailOnSlower(0.05), 200, 3);

  /** The old side takes 100. The times of the new side repeat. */
  private static void assertEnds(
      GatedRun run, int rounds, StoppingRule rule, Outcome outcome, double... times) {
    Suite suite = run.measure(round -> new double[] {100, times[round % times.length]});
    assertThat(suite.config().rounds()).isEqualTo(rounds);
    assertThat(suite.config().ending().stoppingRule()).isEqualTo(rule);
    assertThat(run.judge(suite).gate().outcome()).isEqualTo(outcome);
  }

  @Test
  void anIntervalAboveTheMarginGetsRoundsUntilItFails() {
    assertEnds(RUN, 5, StoppingRule.SETTLED, Outcome.FAILED, 147, 152, 157);
  }

  @Test
  void oneOddRoundDoesNotClearIt() {
    assertEnds(
        RUN,
        12,
        StoppingRule.SETTLED,
        Outcome.FAILED,
        147,
        152,
        157,
        90,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150,
        150);
  }

  @Test
  void itClearsWhenItsEstimateFallsWithinTheMargin() {
    assertEnds(RUN, 5, StoppingRule.BUDGET, Outcome.NOT_RULED_OUT, 107, 108, 109, 100, 100);
  }

  @Test
  void anEstimateAboveTheMarginGetsRoundsHoweverWideItsIntervalIs() {
    assertEnds(
        RUN,
        3 + Stopping.EXTRA_ROUNDS,
        StoppingRule.BUDGET,
        Outcome.NOT_RULED_OUT,
        100,
        152,
        157,
        70);
    assertEnds(
        new GatedRun(RUN.options(), 200, 5),
        25,
        StoppingRule.BUDGET,
        Outcome.FAILED,
        100,
        152,
        157);
    Suite oddStart = RUN.measure(round -> new double[] {100, round == 0 ? 110 : 150});
    assertThat(RUN.judge(oddStart).gate().outcome()).isEqualTo(Outcome.FAILED);
  }

  @Test
  void theExtraRoundsHaveALimit() {
    assertEnds(
        RUN,
        3 + Stopping.EXTRA_ROUNDS,
        StoppingRule.BUDGET,
        Outcome.NOT_RULED_OUT,
        107,
        108,
        109,
        115,
        100,
        98);
  }

  @Test
  void noneAreAddedIfTheGateFailsAlreadyOrItsEstimateIsWithinTheMargin() {
    assertEnds(
        new GatedRun(RUN.options(), 1, 3), 3, StoppingRule.BUDGET, Outcome.FAILED, 147, 152, 157);
    GatedRun longer = new GatedRun(RUN.options(), 200, 5);
    assertEnds(longer, 5, StoppingRule.BUDGET, Outcome.NOT_RULED_OUT, 70, 130, 100);
    assertEnds(RUN, 3, StoppingRule.BUDGET, Outcome.PASSED, 100, 101, 99);
  }

  @Test
  void noneAreAddedWhereTheVerdictIsWithheld() {
    Raw raw =
        Raw.sides("S", new double[] {100, 100, 100}, new double[] {147, 152, 157})
            .warned("schedule-untrusted");
    assertThat(
            new Stopping(Report.Kind.COMPARE, RUN.options(), 200, false).after(raw.build(), true))
        .contains(StoppingRule.BUDGET);
  }

  @Test
  void aFunctionThatFailsDoesNotEndTheRoundsOfAnotherInDoubt() {
    Stopping stopping =
        new Stopping(Report.Kind.RUN, RUN.options().withReference("ref"), 200, false);
    Raw raw =
        Raw.suite()
            .rounds("ref", 100, 100, 100, 100, 100)
            .rounds("sure", 200, 200, 200, 200, 200)
            .rounds("unsure", 110, 112, 114, 110, 112);
    assertThat(stopping.after(raw.build(), true)).isEmpty();
    raw.rounds("ref", 100, 100, 100, 100, 100, 100).rounds("sure", 200, 200, 200, 200, 200, 200);
    assertThat(stopping.after(raw.rounds("unsure", 110, 112, 114, 110, 112, 112).build(), true))
        .isEmpty();
    assertThat(stopping.after(raw.rounds("unsure", 110, 112, 114, 110, 112, 60).build(), true))
        .contains(StoppingRule.SETTLED);
  }
}
