/**
 * Renders analyses, diffs and inboxes as text, JSON, CSV and Markdown. It concludes nothing itself.
 */
package dev.dredge.analyzer.report;
