/** The catalogue of warnings, and those that follow from the data. */
@NullMarked
package dev.lockstep.analysis.internal.warning;

import org.jspecify.annotations.NullMarked;
