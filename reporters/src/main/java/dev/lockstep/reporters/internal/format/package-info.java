/** The console, Markdown, HTML, JUnit and JMH's formats, and the folder that holds them. */
@NullMarked
package dev.lockstep.reporters.internal.format;

import org.jspecify.annotations.NullMarked;
