package example

import dev.savetick.Profiles
import dev.savetick.Session
import kotlinx.coroutines.future.await

/** Releases the session however this ends. A release also cancels an open that has not finished. */
suspend fun <T : Any, R> Profiles<T>.playing(key: String, play: suspend (Session<T>) -> R): R {
    val session = open(key)
    try {
        return play(session.opened().toFuture().await())
    } finally {
        session.release()
    }
}
