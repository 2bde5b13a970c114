/** Distributions of counts that are given by a log mean or a logit, as in generalised linear models. */
package dev.croupier.internal.counts;
