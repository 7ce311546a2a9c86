/** Writes report files atomically, and keeps a used folder free of stale ones. */
@NullMarked
package dev.lockstep.reporters.internal.folder;

import org.jspecify.annotations.NullMarked;
