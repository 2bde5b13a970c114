/** Domains of integration that are no boxes, each a factor with a smooth map from the unit cube. */
package dev.croupier.internal.domain;
