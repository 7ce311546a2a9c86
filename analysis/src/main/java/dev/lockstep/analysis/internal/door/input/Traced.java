package dev.lockstep.analysis.internal.door.input;

import dev.lockstep.analysis.model.Suite;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the trace has shown of a suite. {@link Suite} describes the components. */
public record Traced(
    Suite.@Nullable Reach reach,
    @Nullable String reachNote,
    List<String> changedMethods,
    List<String> changedClasses,
    @Nullable String randomSource) {
  public static final Traced UNKNOWN = new Traced(null, null, List.of(), List.of(), null);
}
