/** What a run leaves on disk until its report is written, and what earlier runs have left. */
@NullMarked
package dev.lockstep.bridge.internal.log;

import org.jspecify.annotations.NullMarked;
