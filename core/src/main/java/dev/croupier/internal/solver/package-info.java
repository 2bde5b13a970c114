/** Costly functions: their three forms, the policy for failures, and batches gathered from many tasks. */
package dev.croupier.internal.solver;
