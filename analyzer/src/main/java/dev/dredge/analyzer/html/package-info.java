/**
 * Self-contained HTML reports. The templates are in {@code src/main/jte}, and escape whatever they
 * print.
 */
package dev.dredge.analyzer.html;
