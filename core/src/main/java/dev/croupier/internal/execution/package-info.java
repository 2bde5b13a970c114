/** Numbered tasks on workers, and their cancellation. */
package dev.croupier.internal.execution;
