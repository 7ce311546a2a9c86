/**
 * What the operating system tells and allows. Where it is not Linux, less is known and nothing is
 * pinned.
 */
@NullMarked
package dev.lockstep.bridge.internal.machine;

import org.jspecify.annotations.NullMarked;
