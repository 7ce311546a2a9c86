package dev.lockstep.bridge.internal.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function that is to be measured.
 *
 * @param baseline the baseline to subtract from it, or null for none
 */
public record FunctionPlan(
    String name,
    ForkSpec fork,
    Counts counts,
    @Nullable String baseline,
    List<String> groupMethods) {}
