/** Runs a frozen plan in blocks, merges them in order and decides when to stop. */
package dev.croupier.engine;
