/** Rejection sampling: envelopes, and the search for a bound on the ratio of target to proposal. */
package dev.croupier.internal.rejection;
