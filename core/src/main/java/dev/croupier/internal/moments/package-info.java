/** Means and variances of distributions: in closed form, or from the quantile function. */
package dev.croupier.internal.moments;
