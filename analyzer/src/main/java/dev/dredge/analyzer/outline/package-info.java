/**
 * A crash's queues, lists, scopes and ops as one tree. Nodes are made on demand, so ten million ops
 * cost no more to show than ten.
 */
package dev.dredge.analyzer.outline;
