/** The names of suites and sides, as every report gives them. */
@NullMarked
package dev.lockstep.analysis.internal.names;

import org.jspecify.annotations.NullMarked;
