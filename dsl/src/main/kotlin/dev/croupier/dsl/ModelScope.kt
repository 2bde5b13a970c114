package dev.croupier.dsl

import dev.croupier.ArrayVariable
import dev.croupier.ModelBuilder
import dev.croupier.Variable
import dev.croupier.distribution.ContinuousDistribution
import dev.croupier.distribution.DiscreteDistribution
import dev.croupier.distribution.Distribution
import dev.croupier.distribution.MultivariateDistribution
import java.util.function.BooleanSupplier
import java.util.function.DoubleSupplier
import java.util.function.IntFunction
import java.util.function.IntToDoubleFunction
import java.util.function.Supplier
import kotlin.experimental.ExperimentalTypeInference
import kotlin.reflect.KProperty

/** A prior that depends on earlier variables; see [ModelScope.given]. */
public class Given<out D : Distribution> internal constructor(
    internal val prior: Supplier<out D>,
)

/** Something that a model declares once `val name by` has given it a name. */
public class Unnamed<out V> internal constructor(
    private val declare: (String) -> V,
) {
    /** Makes the declaration. */
    public operator fun provideDelegate(owner: Any?, property: KProperty<*>): V = declare(property.name)
}

/** What a [model] block declares with. A variable has a value only inside the lambdas. */
@CroupierDsl
@OptIn(ExperimentalTypeInference::class)
@Suppress("TooManyFunctions") // One short function for each thing that can be declared.
public class ModelScope internal constructor(
    private val builder: ModelBuilder,
) {
    /** Declares `val x by normal(0.0, 1.0)`. */
    public operator fun ContinuousDistribution.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.variable(property.name, this)

    /** Declares `val k by poisson(3.0)`, which reads as a Double. */
    public operator fun DiscreteDistribution.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.variable(property.name, this)

    /** Declares `val z by normal(0.0, 1.0).repeated(8)`, which reads as a DoubleArray. */
    public operator fun MultivariateDistribution.provideDelegate(owner: Any?, property: KProperty<*>): ArrayVariable =
        builder.array(property.name, this)

    /** Declares `val theta by given { normal(mu, tau) }`. */
    @JvmName("provideContinuous")
    public operator fun Given<ContinuousDistribution>.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.given(property.name, prior)

    /** Declares `val k by given { poisson(rate) }`. */
    @JvmName("provideDiscrete")
    public operator fun Given<DiscreteDistribution>.provideDelegate(owner: Any?, property: KProperty<*>): Variable =
        builder.given(property.name, prior)

    /** Declares `val theta by given { normal(mu, tau).repeated(8) }`. */
    @JvmName("provideArray")
    public operator fun Given<MultivariateDistribution>.provideDelegate(
        owner: Any?,
        property: KProperty<*>,
    ): ArrayVariable = builder.arrayGiven(property.name, prior)

    /** A prior that depends on earlier variables. It must be of the same kind and dimension whatever their values. */
    public fun <D : Distribution> given(prior: Supplier<D>): Given<D> = Given(prior)

    /**
     * An array that is a Markov chain, whose distributions may depend on earlier variables too:
     * `val x by chain(50, first = { normal(0.0, 1.0) }) { _, previous -> normal(phi * previous, sigma) }`.
     */
    public fun chain(
        length: Int,
        first: Supplier<Distribution>,
        next: ModelBuilder.Transition,
    ): Unnamed<ArrayVariable> = Unnamed { builder.chain(it, length, first, next) }

    /**
     * Gives two earlier variables Spearman's [rank] correlation, by a Gaussian copula. Each keeps its own distribution,
     * which must be fixed. A pair that no call names has rank correlation 0.
     */
    public fun correlate(first: String, second: String, rank: Number): Unit =
        builder.correlate(first, second, rank.toDouble())

    /**
     * The same for a matrix of rank correlations. An array's name stands for all its elements. A finite [df], from 1
     * up, makes it a t copula, under which extremes come together more often.
     */
    public fun correlate(names: List<String>, ranks: Array<DoubleArray>, df: Number = Double.POSITIVE_INFINITY): Unit =
        builder.correlate(names, ranks, df.toDouble())

    /** The same for a list of rows. */
    public fun correlate(
        names: List<String>,
        ranks: Collection<Collection<Number>>,
        df: Number = Double.POSITIVE_INFINITY,
    ): Unit = correlate(names, ranks.toMatrix(), df)

    /**
     * A named value, which later lambdas can read and the summary reports: `val sd by derived { sqrt(variance) }`. It
     * is worked out once for a draw, when first needed.
     */
    @OverloadResolutionByLambdaReturnType
    public inline fun derived(crossinline value: () -> Double): Unnamed<Variable> = derivedNumber { value() }

    /** A [derived] array, always of one length. To learn that, it is called here at the variables' medians. */
    @OverloadResolutionByLambdaReturnType
    @JvmName("derivedArray")
    public fun derived(values: () -> DoubleArray): Unnamed<ArrayVariable> = Unnamed { builder.arrayDerived(it, values) }

    /** A [derived] array, an element at a time: `val effect by derived(8) { i -> mu + tau * z[i] }`. */
    public fun derived(length: Int, element: IntToDoubleFunction): Unnamed<ArrayVariable> =
        Unnamed { builder.arrayDerived(it, length, element) }

    /**
     * A value that a costly [solver] works out, which later lambdas can read: `val stress by solved(fem) {
     * doubleArrayOf(load, span) }`. It is solved once for a draw, with many others. The summary does not report it.
     */
    public fun solved(solver: Solver, inputs: Supplier<DoubleArray>): Unnamed<Variable> =
        Unnamed { builder.solved(it, solver, inputs) }

    /** All the outputs of a [solved] value. */
    public fun solvedArray(solver: Solver, inputs: Supplier<DoubleArray>): Unnamed<ArrayVariable> =
        Unnamed { builder.arraySolved(it, solver, inputs) }

    /** Overloads by a lambda's result need a Kotlin function type, which would box the number unless inlined. */
    @PublishedApi
    internal fun derivedNumber(value: DoubleSupplier): Unnamed<Variable> = Unnamed { builder.derived(it, value) }

    /**
     * Randomness for predictions, in any amount, inside the lambda of a [derived] value or a quantity. No prior or
     * likelihood may depend on it, even through a derived value.
     */
    public val random: RandomStream get() = builder.random()

    /** Adds a term to the log likelihood. Minus infinity rules a point out, and later terms are then not called. */
    public fun logLikelihood(term: DoubleSupplier): Unit = builder.logLikelihood(term)

    /** Data, each independent given the variables: `observe(y) { i -> normal(a + b * x[i], sigma) }`. */
    public fun observe(data: DoubleArray, distribution: IntFunction<ContinuousDistribution>): Unit =
        builder.observe(data, distribution)

    /** Counts, each independent given the variables: `observe(counts) { poisson(rate) }`. */
    public fun observe(data: LongArray, distribution: IntFunction<DiscreteDistribution>): Unit =
        builder.observe(data, distribution)

    /** Counts, each independent given the variables. */
    public fun observe(data: IntArray, distribution: IntFunction<DiscreteDistribution>): Unit =
        builder.observe(LongArray(data.size) { data[it].toLong() }, distribution)

    /** Vectors, each independent given the variables: `observe(points) { multivariateNormal(mu, scales, rho) }`. */
    public fun observe(data: Array<DoubleArray>, distribution: IntFunction<MultivariateDistribution>): Unit =
        builder.observe(data, distribution)

    /** One datum. */
    public fun observe(datum: Double, distribution: Supplier<ContinuousDistribution>): Unit =
        builder.observe(doubleArrayOf(datum)) { distribution.get() }

    /** One count: `observe(7) { binomial(10, p) }`. */
    @OverloadResolutionByLambdaReturnType
    public fun observe(datum: Long, distribution: Supplier<DiscreteDistribution>): Unit =
        builder.observe(longArrayOf(datum)) { distribution.get() }

    /** One count. */
    public fun observe(datum: Int, distribution: Supplier<DiscreteDistribution>): Unit =
        observe(datum.toLong(), distribution)

    // Whole numbers may be counts or measurements, and the kind of distribution says which. If the lambda does not
    // tell, as when it only throws, the compiler takes the form without the annotation, so there must be just one.

    /** Measurements in a list: `observe(listOf(4.9, 5.3)) { normal(mu, 0.3) }`. */
    public fun observe(data: Collection<Number>, distribution: IntFunction<ContinuousDistribution>): Unit =
        observe(data.toDoubles(), distribution)

    /** Counts in a list: `observe(listOf(2, 0, 3)) { poisson(rate) }`. */
    @OverloadResolutionByLambdaReturnType
    @JvmName("observeCounts")
    public fun observe(data: Collection<Number>, distribution: IntFunction<DiscreteDistribution>): Unit =
        observe(data.toCounts("data"), distribution)

    /** Vectors in a list. */
    @JvmName("observeRows")
    public fun observe(
        data: Collection<Collection<Number>>,
        distribution: IntFunction<MultivariateDistribution>,
    ): Unit = observe(data.toMatrix(), distribution)

    /** Vectors in a list. */
    @JvmName("observeArrays")
    public fun observe(data: Collection<DoubleArray>, distribution: IntFunction<MultivariateDistribution>): Unit =
        observe(data.toTypedArray(), distribution)

    /** Measurements that happen to be whole. */
    @OverloadResolutionByLambdaReturnType
    @JvmName("observeMeasurements")
    public fun observe(data: IntArray, distribution: IntFunction<ContinuousDistribution>): Unit =
        observe(data.asList().toDoubles(), distribution)

    /** Measurements that happen to be whole. */
    @OverloadResolutionByLambdaReturnType
    @JvmName("observeMeasurements")
    public fun observe(data: LongArray, distribution: IntFunction<ContinuousDistribution>): Unit =
        observe(data.asList().toDoubles(), distribution)

    /** One measurement that happens to be whole. */
    @OverloadResolutionByLambdaReturnType
    @JvmName("observeMeasurement")
    public fun observe(datum: Int, distribution: Supplier<ContinuousDistribution>): Unit =
        observe(datum.toDouble(), distribution)

    /** A function of the variables whose mean is wanted. */
    public fun expectation(name: String, function: DoubleSupplier): Unit = builder.expectation(name, function)

    /** An event whose probability is wanted. If it is rare, use [tailProbability]. */
    public fun probability(name: String, event: BooleanSupplier): Unit = builder.probability(name, event)

    /** The probability that `above < score < below`, however small. The score should change gradually. */
    public fun tailProbability(
        name: String,
        above: Double = Double.NEGATIVE_INFINITY,
        below: Double = Double.POSITIVE_INFINITY,
        score: DoubleSupplier,
    ): Unit = builder.tailProbability(name, above, below, score)

    /** The [p] quantile of a function, or its value at risk, from every draw: `quantile("P90", 0.9) { total }`. */
    public fun quantile(name: String, p: Double, function: DoubleSupplier): Unit = builder.quantile(name, p, function)

    /** The mean of a loss's upper tail: of its quantiles from [p] to 1. */
    public fun expectedShortfall(name: String, p: Double, function: DoubleSupplier): Unit =
        builder.expectedShortfall(name, p, function)

    /** A control variate for the expectations: a function of the variables whose [mean] is known. */
    public fun control(mean: Double, function: DoubleSupplier): Unit = builder.control(mean, function)
}
