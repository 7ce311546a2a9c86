/** A whole run from the request to the report, and the places where that is written. */
@NullMarked
package dev.lockstep.bridge.internal.run;

import org.jspecify.annotations.NullMarked;
