package example

import dev.savetick.Savetick
import java.nio.file.Path
import java.time.Duration
import kotlinx.coroutines.runBlocking

@JvmInline value class Coins(val amount: Long)

sealed interface Pet {
    data class Dog(val name: String, val tricks: Int = 0) : Pet

    data object None : Pet
}

data class Player(val coins: Coins = Coins(0), val pet: Pet = Pet.None, val guild: String? = null)

fun main() = runBlocking {
    Savetick.builder().sqlite(Path.of("saves.db")).tickEvery(Duration.ofMillis(50)).build().use { engine ->
        val players = engine.profiles("players", Player::class.java, Player())
        players.playing("alice") { alice ->
            alice.update { it.copy(coins = Coins(it.coins.amount + 20), pet = Pet.Dog("Rex")) }
            println("alice has ${alice.data().coins.amount} coins")
        }
    }
}
