package example

import com.fasterxml.jackson.annotation.JsonIgnore
import com.fasterxml.jackson.annotation.JsonProperty
import dev.savetick.IfLocked
import dev.savetick.OpenOptions
import dev.savetick.Savetick
import dev.savetick.SavetickException
import dev.savetick.Ticket
import dev.savetick.data.Edit
import dev.savetick.data.Json
import java.time.Duration
import kotlin.random.Random
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.delay
import kotlinx.coroutines.future.await
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.junit.jupiter.api.AfterEach
import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Assertions.assertTrue
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows

@JvmInline
value class Name(val text: String) {
    init {
        require(text.isNotBlank()) { "a name cannot be blank" }
    }
}

@JvmInline value class Path(val steps: List<Int>)

sealed class Quest(val giver: String) {
    data class Fetch(val count: Int, val reward: Coins?) : Quest("smith")

    object Rest : Quest("inn")
}

data class Item(val name: Name, val level: Int = 1, val note: String?)

data class Hero(
    @param:JsonProperty("gold") val coins: Coins = Coins(0),
    val items: List<Item> = emptyList(),
    val debts: Map<Name, Coins> = emptyMap(),
    val quests: List<Quest> = emptyList(),
    val pets: Set<Pet> = emptySet(),
    val paths: List<Path> = emptyList(),
    val title: Name? = null,
    val best: Pair<Int, String> = 0 to "",
    @get:JsonIgnore val token: String = "none",
) {
    val levels by lazy { items.sumOf { it.level } }
}

class Counter(var count: Int = 0) {
    val seen = mutableListOf<String>()
}

class KotlinTest {
    private val engine = Savetick.builder().inMemory().tickEvery(Duration.ofMillis(1)).build()
    private val heroes = engine.profiles("heroes", Hero::class.java, Hero())
    private val raw = engine.profiles("heroes", Json::class.java, Json.`object`())

    @AfterEach fun close() = engine.close()

    @Test
    fun anyHeroLoadsAsItWasSaved() {
        val random = Random(1)
        fun <T> some(make: () -> T) = MutableList(random.nextInt(4)) { make() }
        fun name() = Name("n${random.nextInt(99)}")
        fun coins() = Coins(random.nextLong())
        repeat(200) { at ->
            val hero = Hero(
                coins(),
                some { Item(name(), random.nextInt(), listOf(null, "note").random(random)) },
                some { name() to coins() }.toMap(),
                some { listOf(Quest.Rest, Quest.Fetch(at, null), Quest.Fetch(at, coins())).random(random) },
                some { listOf(Pet.None, Pet.Dog("Rex", random.nextInt())).random(random) }.toSet(),
                some { Path(some { random.nextInt() }) },
                listOf(null, name()).random(random),
                at to "x",
            )
            heroes.open("p$at").opened().get().apply { update { hero } }.release().get()

            val loaded = heroes.key("p$at").view().get().get().data()
            assertEquals(hero, loaded)
            assertEquals(hero.levels, loaded.levels)
        }
    }

    @Test
    fun defaultsAndNullsFillWhatIsMissingAndUnknownMembersStay() {
        store("{'coins':5,'items':[{'name':'axe','glow':true}],'quests':[{'@type':'Rest'}],'token':'old'}")
        val session = heroes.open("ann").opened().get()
        assertEquals(Hero(Coins(5), listOf(Item(Name("axe"), 1, null)), quests = listOf(Quest.Rest)), session.data())

        session.edit(Edit.add("/items/0/level", 1))
        session.release().get()
        val stored = raw.key("ann").view().get().get().data()
        assertEquals(json("[{'name':'axe','level':2,'note':null,'glow':true}]"), stored.get("/items").get())
        assertEquals(listOf(true, false), listOf("/gold", "/token").map { stored.get(it).isPresent })
    }

    @Test
    fun whatTheTypesForbidIsRefusedWithItsPath() {
        mapOf(
            "{'items':[{'name':null}]}" to "/items/0",
            "{'items':[null]}" to "items has a null",
            "{'items':[{}]}" to "/items/0/name",
            "{'items':[{'name':' '}]}" to "cannot be blank",
            "{'debts':{' ':1}}" to "cannot be blank",
        ).forEach { (stored, cause) ->
            store(stored)
            val message = assertThrows<SavetickException> { heroes.open("ann").opened().get() }.message.orEmpty()
            assertTrue(cause in message, message)
        }
    }

    @Test
    fun aClassWithVarsIsCopied() {
        val counters = engine.profiles("counters", Counter::class.java, Counter())
        val session = counters.open("ann").opened().get()
        session.update { it.apply { count++ } }
        session.data().seen += "lobby"
        session.release().get()

        val loaded = counters.open("ann").opened().get().data()
        assertEquals(1 to listOf("lobby"), loaded.count to loaded.seen)
        assertEquals(emptyList<String>(), counters.open("bob").opened().get().data().seen)
    }

    @Test
    fun aCancelledCoroutineLeavesNoLock() = runBlocking {
        repeat(30) { millis ->
            val login = launch(start = CoroutineStart.UNDISPATCHED) { heroes.playing("ann") { awaitCancellation() } }
            delay(millis / 3L)
            login.cancelAndJoin()

            val next = heroes.key("ann").open(OpenOptions.defaults().ifLocked(IfLocked.WAIT)).opened().get()
            assertTrue(next.isOpen)
            next.release().get()
        }
    }

    @Test
    fun aTicketWithoutAValueCanBeAwaitedAnywhere() = runBlocking<Unit> {
        val session = heroes.open("ann").opened().get()
        val results = listOf(
            runCatching { session.save().await(Duration.ofMinutes(1)) },
            runCatching { session.save().toFuture().await() },
            runCatching { session.save().value() },
        )
        assertEquals(emptyList<Throwable>(), results.mapNotNull { it.exceptionOrNull() })
    }

    private fun json(text: String) = Json.parse(text.replace('\'', '"'))

    private fun store(text: String) {
        raw.open("ann").opened().get().apply { update { json(text) } }.release().get()
    }

    private fun <R> Ticket<R>.get(): R = await(Duration.ofMinutes(1))
}
