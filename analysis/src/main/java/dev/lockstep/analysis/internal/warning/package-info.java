/** The warnings that follow from the data. */
@NullMarked
package dev.lockstep.analysis.internal.warning;

import org.jspecify.annotations.NullMarked;
