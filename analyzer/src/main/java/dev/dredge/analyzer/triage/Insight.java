package dev.dredge.analyzer.triage;

/**
 * What a bucket's crashes show together that none shows alone.
 *
 * @param id stable, for programs
 */
public record Insight(String id, String summary) {}
