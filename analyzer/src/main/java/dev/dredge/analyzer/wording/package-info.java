/** Numbers, sizes and names as every output words them. */
package dev.dredge.analyzer.wording;
