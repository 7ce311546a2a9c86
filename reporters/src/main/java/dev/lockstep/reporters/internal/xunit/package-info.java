/** The report for CI servers, in the JUnit XML that Surefire writes. */
@NullMarked
package dev.lockstep.reporters.internal.xunit;

import org.jspecify.annotations.NullMarked;
