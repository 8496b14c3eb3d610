/**
 * What happened before the failure: the event that may have set it off, and the last seconds in
 * order.
 */
package dev.dredge.analyzer.leadup;
