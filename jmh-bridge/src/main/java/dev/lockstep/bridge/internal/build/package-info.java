/**
 * Builds a project or a commit with its own build tool, and keeps a copy of the benchmarks' class
 * path.
 */
@NullMarked
package dev.lockstep.bridge.internal.build;

import org.jspecify.annotations.NullMarked;
