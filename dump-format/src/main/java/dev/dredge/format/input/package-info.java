/**
 * From paths to crashes: finds files in folders and archives, recognises them by content, decides
 * which make one crash, and reads them.
 */
package dev.dredge.format.input;
