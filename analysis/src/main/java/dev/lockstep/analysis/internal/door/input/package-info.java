/** What Lockstep's other modules hand to the analysis: measurements, names and warnings. */
@NullMarked
package dev.lockstep.analysis.internal.door.input;

import org.jspecify.annotations.NullMarked;
