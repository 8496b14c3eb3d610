/** Builds the packages from what the other modules have built, with jlink and jpackage. */
package dev.dredge.packaging;
