// The m,n,k-game
// Two players fill an m × n board at random, and the first with k in a row wins. How often is that the
// first player? The larger boards are too big to list move by move.
package dev.croupier.examples.textbook

import dev.croupier.dsl.*
import kotlinx.coroutines.runBlocking

private fun firstPlayerWins(m: Int, n: Int, k: Int): Estimator<Estimate> =
    trial { random ->
        val board = IntArray(m * n)
        val free = IntArray(m * n) { it }

        // How many of the mover's marks follow this cell, in the direction (down, across).
        fun marks(cell: Int, down: Int, across: Int): Int {
            val row = cell / n + down
            val column = cell % n + across
            val same = row in 0..<m && column in 0..<n && board[row * n + column] == board[cell]
            return if (same) 1 + marks(row * n + column, down, across) else 0
        }

        for (move in 0..<m * n) {
            val pick = random.nextInt(move, m * n)
            val cell = free[pick].also { free[pick] = free[move] }
            board[cell] = 1 + move % 2
            val won = directions.any { (i, j) -> marks(cell, i, j) + 1 + marks(cell, -i, -j) >= k }
            if (won) return@trial move % 2 == 0
        }
        false
    }.using(crude())

private val directions = listOf(0 to 1, 1 to 0, 1 to 1, 1 to -1)

fun main(): Unit =
    runBlocking {
        val budget = evaluations(200_000)
        val games = firstPlayerWins(3, 3, 3).estimates(seed = 1, until = budget)
        println("3,3,3: ${games.plotRunning("noughts-and-crosses.png", 737.0 / 1260, "The first player's chance")}")
        println("  exact 0.584921, which is 737/1260")
        println("4,4,4: ${firstPlayerWins(4, 4, 4).estimate(seed = 2, until = budget)}")
        println("  exact 0.316590, by a sum over every position")
        println("5,5,4: ${firstPlayerWins(5, 5, 4).estimate(seed = 3, until = budget)}")
    }
