/** The data behind tables and plots. */
package dev.croupier.internal.report;
