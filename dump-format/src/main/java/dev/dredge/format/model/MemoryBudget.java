package dev.dredge.format.model;

/**
 * Video memory in bytes: what the OS granted and what was in use, last sampled before the crash.
 */
public record MemoryBudget(long budget, long used, Origin origin) {}
