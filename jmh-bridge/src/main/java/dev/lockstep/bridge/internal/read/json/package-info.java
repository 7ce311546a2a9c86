/** Reads JMH's JSON. */
@NullMarked
package dev.lockstep.bridge.internal.read.json;

import org.jspecify.annotations.NullMarked;
