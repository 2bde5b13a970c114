/**
 * One form for every question: factors that give a point, and functions of it. An integral is an expectation under a
 * flat factor; an unnormalised target is a flat factor with a likelihood.
 */
package dev.croupier.internal.problem;
