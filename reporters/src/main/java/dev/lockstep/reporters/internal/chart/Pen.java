package dev.lockstep.reporters.internal.chart;

import java.awt.Color;
import org.knowm.xchart.style.markers.Marker;

/** The colour and the marker that stand for one function, or for one verdict. */
record Pen(Color colour, Marker marker) {}
