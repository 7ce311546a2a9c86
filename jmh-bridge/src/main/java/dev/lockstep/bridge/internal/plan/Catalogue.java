package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Annotations;
import java.util.List;
import java.util.Set;

/**
 * What a host found on its class path.
 *
 * @param externalProfilers those of the requested profilers that wrap a whole fork
 * @param foreignStubs the generated classes of the benchmarks that dependencies bring
 */
public record Catalogue(
    Side side,
    String jmhVersion,
    List<Annotations> benchmarks,
    List<String> externalProfilers,
    Set<String> foreignStubs) {}
