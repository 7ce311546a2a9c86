package dev.lockstep.analysis.internal.verdict;

import dev.lockstep.analysis.internal.verdict.Warnings.Code;
import dev.lockstep.analysis.model.Definition;
import dev.lockstep.analysis.model.GateResult.Outcome;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.analysis.model.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The reasons for which a suite gets no verdicts, whatever its times are. Each is a warning, so it
 * goes wherever the suite goes.
 */
enum Withholding {
  BATCHES(Code.UNEQUAL_BATCHES, Outcome.NOT_GATED, "the batch sizes differ"),
  OPERATIONS(Code.UNEQUAL_OPERATIONS, Outcome.NOT_GATED, "the operations per invocation differ"),
  COPIED(Code.COPIED_CODE, Outcome.NOT_RULED_OUT, "the old side runs some of the new code"),
  FILE(Code.FILE_CHANGED, Outcome.NOT_RULED_OUT, "both sides read one version of a changed file"),
  SCHEDULE(
      Code.SCHEDULE_UNTRUSTED, Outcome.NOT_RULED_OUT, "the times may not be those of a long run");

  private final Code code;
  final Outcome gate;
  final String note;

  Withholding(Code code, Outcome gate, String reason) {
    this.code = code;
    this.gate = gate;
    this.note = "no verdict is given, because " + reason;
  }

  /** Returns the first reason that holds. */
  static Optional<Withholding> of(SuiteSeries suite, Report.Kind kind) {
    return among(warnings(suite, kind));
  }

  /** Returns the first reason that the warnings of an analysed suite give. */
  static Optional<Withholding> among(List<Warning> warnings) {
    return Stream.of(values())
        .filter(reason -> warnings.stream().anyMatch(reason.code::is))
        .findFirst();
  }

  /** Returns the warnings that hold before any time is looked at: observed, or from definitions. */
  static List<Warning> warnings(SuiteSeries suite, Report.Kind kind) {
    Map<String, Counting> counts = new LinkedHashMap<>();
    for (Definition function : suite.suite().definitions()) {
      if (suite.functions().stream().anyMatch(series -> series.name().equals(function.name()))) {
        Counting counting =
            new Counting(
                function.iterations().batchSize(), function.iterations().operationsPerInvocation());
        counts.put(function.name(), counting);
      }
    }
    List<Warning> warnings = new ArrayList<>(Counting.differences(kind, counts));
    warnings.addAll(Warnings.observed(suite.suite().warnings()));
    return warnings;
  }
}
