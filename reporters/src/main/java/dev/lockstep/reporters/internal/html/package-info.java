/** The report as one HTML file. */
@NullMarked
package dev.lockstep.reporters.internal.html;

import org.jspecify.annotations.NullMarked;
