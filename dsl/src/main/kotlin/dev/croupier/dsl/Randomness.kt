package dev.croupier.dsl

import kotlin.random.Random
import kotlin.random.nextInt

// Kotlin's own random helpers, on a stream. Each behaves as its namesake does.

/** This stream as a Kotlin [Random], for any function that takes one. The two share their state. */
public fun RandomStream.asKotlinRandom(): Random = KotlinRandom(this)

/** A whole number of the [range], each as likely as any other. */
public fun RandomStream.nextInt(range: IntRange): Int = asKotlinRandom().nextInt(range)

/** One of these numbers, each as likely as any other. */
public fun IntRange.random(random: RandomStream): Int = random(random.asKotlinRandom())

/** One of these numbers, each as likely as any other. */
public fun LongRange.random(random: RandomStream): Long = random(random.asKotlinRandom())

/** One of these characters, each as likely as any other. */
public fun CharRange.random(random: RandomStream): Char = random(random.asKotlinRandom())

/** One of the elements, each as likely as any other. */
public fun <T> Collection<T>.random(random: RandomStream): T = random(random.asKotlinRandom())

/** One of the elements, each as likely as any other. */
public fun <T> Array<out T>.random(random: RandomStream): T = random(random.asKotlinRandom())

/** One of the elements, each as likely as any other. */
public fun IntArray.random(random: RandomStream): Int = random(random.asKotlinRandom())

/** One of the elements, each as likely as any other. */
public fun DoubleArray.random(random: RandomStream): Double = random(random.asKotlinRandom())

/** A new list of the elements, in a random order. */
public fun <T> Iterable<T>.shuffled(random: RandomStream): List<T> = shuffled(random.asKotlinRandom())

/** Puts the elements in a random order. */
public fun <T> MutableList<T>.shuffle(random: RandomStream): Unit = shuffle(random.asKotlinRandom())

/** Puts the elements in a random order. */
public fun <T> Array<T>.shuffle(random: RandomStream): Unit = shuffle(random.asKotlinRandom())

/** Puts the elements in a random order. */
public fun IntArray.shuffle(random: RandomStream): Unit = shuffle(random.asKotlinRandom())

/** Puts the elements in a random order. */
public fun DoubleArray.shuffle(random: RandomStream): Unit = shuffle(random.asKotlinRandom())

/** Numbers come from the stream's own methods, so that they are those of the same call in Java. */
private class KotlinRandom(private val stream: RandomStream) : Random() {
    override fun nextBits(bitCount: Int): Int = if (bitCount == 0) 0 else stream.nextInt() ushr Int.SIZE_BITS - bitCount

    override fun nextInt(until: Int): Int = stream.nextInt(until)

    override fun nextInt(from: Int, until: Int): Int = stream.nextInt(from, until)

    override fun nextLong(): Long = stream.nextLong()

    override fun nextLong(from: Long, until: Long): Long = stream.nextLong(from, until)

    override fun nextDouble(): Double = stream.nextDouble()
}
