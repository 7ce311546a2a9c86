package dev.lockstep.analysis.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Map;

/**
 * One JMH iteration of every function and baseline. A function is absent from the round in which it
 * failed and from later ones, and where its annotations ask for fewer trials or rounds.
 *
 * @param round the round, from 0
 * @param trialIndex the place in the round, from 0; a trial that was left out leaves a gap
 * @param executionOrder the names in the order that they ran
 * @param measurements raw ns/op by name
 * @param operations the operations measured, by name
 */
public record Trial(
    @JsonProperty(required = true) int round,
    @JsonProperty(required = true) int trialIndex,
    List<String> executionOrder,
    Map<String, Double> measurements,
    Map<String, Long> operations) {}
