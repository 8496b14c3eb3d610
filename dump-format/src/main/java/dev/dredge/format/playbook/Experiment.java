package dev.dredge.format.playbook;

import org.jspecify.annotations.Nullable;

/**
 * A step of advice, as a playbook has it.
 *
 * @param copy a flag or a command to copy
 * @param set switches to set together, as in "a=0 + b=0". They become the line to copy, and with
 *     none of them left to change, the step is dropped.
 * @param outcome what the result would mean
 */
public record Experiment(
    String text, @Nullable String copy, @Nullable String set, @Nullable String outcome) {}
