/** What a result file says about a benchmark, whatever its format. */
@NullMarked
package dev.lockstep.bridge.internal.read.entry;

import org.jspecify.annotations.NullMarked;
