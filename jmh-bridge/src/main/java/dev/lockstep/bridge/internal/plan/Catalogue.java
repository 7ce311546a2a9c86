package dev.lockstep.bridge.internal.plan;

import dev.lockstep.agent.Annotations;
import java.util.List;

/**
 * What a host found on its class path.
 *
 * @param externalProfilers those of the requested profilers that wrap a whole fork
 */
public record Catalogue(
    Side side, String jmhVersion, List<Annotations> benchmarks, List<String> externalProfilers) {}
