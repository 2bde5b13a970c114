/** How a run is carried out: when it stops, on which workers, and where it keeps its progress. */
@NullMarked
package dev.croupier.engine;

import org.jspecify.annotations.NullMarked;
