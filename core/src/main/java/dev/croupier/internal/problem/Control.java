package dev.croupier.internal.problem;

import java.io.Serializable;

/** A column of a batch, and its true mean or integral. */
public record Control(int column, double mean) implements Serializable {}
