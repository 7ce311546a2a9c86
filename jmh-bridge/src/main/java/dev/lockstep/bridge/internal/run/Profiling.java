package dev.lockstep.bridge.internal.run;

import dev.lockstep.analysis.model.Profile;
import dev.lockstep.analysis.model.Report;
import dev.lockstep.bridge.internal.host.Hosts;
import dev.lockstep.bridge.internal.plan.Plan;
import dev.lockstep.bridge.internal.trace.Survey;
import java.util.Map;

/** What runs after the verdicts, while the hosts are still alive, to say where the time goes. */
public interface Profiling {
  /** Profiles nothing. */
  Profiling NONE = (report, plan, survey, hosts, nanosLeft) -> Map.of();

  /**
   * Returns profiles by the name of their suite. A cancellation ends it with those that it has.
   *
   * @param nanosLeft what remains of the total budget, or {@link Long#MAX_VALUE} without one
   */
  Map<String, Profile> of(Report report, Plan plan, Survey survey, Hosts hosts, long nanosLeft);

  /** Returns the share of a total budget that the measuring leaves for this. */
  default double share() {
    return 0;
  }
}
