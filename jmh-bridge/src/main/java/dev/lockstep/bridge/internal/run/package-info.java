/**
 * A whole run: its suites one after another, the report that grows from them, and where it is
 * written.
 */
@NullMarked
package dev.lockstep.bridge.internal.run;

import org.jspecify.annotations.NullMarked;
