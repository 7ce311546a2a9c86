/** What Lockstep's other modules need of the analysis. Not for use elsewhere. */
@NullMarked
package dev.lockstep.analysis.internal;

import org.jspecify.annotations.NullMarked;
