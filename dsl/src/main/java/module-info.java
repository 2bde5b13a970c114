/** Kotlin builders, flows, progress and plots for Croupier. */
// The two plotting libraries have no descriptors.
@SuppressWarnings("requires-automatic")
module dev.croupier.dsl {
    requires transitive dev.croupier;
    requires transitive kotlin.stdlib;
    requires transitive kotlinx.coroutines.core;
    requires java.desktop;
    requires org.knowm.xchart;
    requires VectorGraphics2D;

    exports dev.croupier.dsl;
}
