/** Scans a user's density of one variable for its support, modes and singularities. */
package dev.croupier.internal.density;
