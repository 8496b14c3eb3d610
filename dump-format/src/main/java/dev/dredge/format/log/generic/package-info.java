/**
 * What can be read from any log: restarts, and cautious guesses at a logger that no dialect knows.
 */
package dev.dredge.format.log.generic;
