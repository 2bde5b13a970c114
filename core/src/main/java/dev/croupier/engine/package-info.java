/** How a run is carried out: when it stops, on which workers, and where it keeps its progress. */
package dev.croupier.engine;
