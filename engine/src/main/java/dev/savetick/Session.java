package dev.savetick;

import dev.savetick.data.Edit;
import dev.savetick.outcome.Reason;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One engine's hold on one profile. It need not be a player's, and lasts until it is released, whatever becomes of any
 * connection. Thread-safe, and no method waits for I/O. The functions given to one run one at a time, so each
 * should be quick, and none may change this or any other session.
 */
public interface Session<T> {
    Profile<T> profile();

    default String key() {
        return profile().key();
    }

    /** Done, with this session, once the game may use it. */
    Ticket<Session<T>> opened();

    /** True from the load until the session starts to end. */
    boolean isOpen();

    /** Why it ended or was refused. Empty while it is loading or open. */
    Optional<Reason> endReason();

    /** One line for people, such as {@code waiting for server "lobby-2"}. Its wording may change. */
    String status();

    /**
     * The current value, or after the end, the last one. For a mutable type it is a copy, and a change to it is saved. Once
     * the profile has changed in another way, that copy is outdated, and a change to it gives {@code SAVE_FAILED}.
     *
     * @throws SavetickException if the profile was never loaded
     */
    T data();

    /**
     * Changes the profile atomically and returns the new value. If the function throws, nothing changes and the caller
     * gets the exception.
     *
     * @throws SavetickException if the session is not open, the function returns null, or the type's check refuses the result
     */
    T update(UnaryOperator<T> function);

    /** As {@link #update}, but returns false if the session is not open: a hand-over can end it at any moment. */
    boolean tryUpdate(UnaryOperator<T> function);

    /**
     * Applies an edit at once, as {@link #update} would, and returns the new value.
     *
     * @throws SavetickException also if the path names no field, or the result does not fit
     */
    default T edit(Edit edit) {
        throw new UnsupportedOperationException("This Session is not Savetick's own.");
    }

    /** Saves now. The ticket is done when every change made before this call is durable. */
    Ticket<Void> save();

    /** Saves exactly the current value, and keeps that version under a label until it is removed. */
    Ticket<Void> pin(String label);

    /**
     * Changes this profile and sends a message in one commit. The function runs on a later tick, once the recipient's
     * mailbox is known to have room; if it throws, or the session has ended by then, the ticket fails and neither happens.
     * The message must not have an id of its own.
     */
    Ticket<Void> gift(Profile<?> to, Message message, UnaryOperator<T> cost);

    /**
     * Saves and unlocks, or cancels an open that has not finished. The ticket is done when the player can be sent to another
     * server. Every call returns the same ticket, also if the session has ended in another way.
     */
    Ticket<Void> release();

    /** Unlocks and drops the unsaved changes. A save under way, or a trade, is still completed. */
    Ticket<Void> releaseWithoutSaving();

    /** Empty for a new profile that has not been saved yet. */
    Optional<T> lastSaved();

    boolean hasUnsavedChanges();

    /** Whether this server has missed so many heartbeats that another may have taken the lock. */
    boolean isLockInDoubt();

    /** Whether the load failed and this is a template that will never be saved; see {@link OpenOptions#orThrowAway()}. */
    boolean isThrowAway();

    Metadata metadata();

    /** Saved with the profile. At most 32 tags, with names of 128 bytes and values of 1,024. */
    void setTag(String name, String value);

    void removeTag(String name);

    /** Records whose data this is, so that erasure by user id finds it. At most 32, of 128 bytes each. */
    void addUserId(String userId);

    void removeUserId(String userId);

    /**
     * Sets the last update, which runs when the session is released, handed over or closed. Listeners hear of all earlier
     * changes first. For state that lives in the game, prefer {@link #bind}. It runs on the releasing or ticking thread, or during a close on the
     * closing one or a spare one. If it throws, the profile is saved without it.
     */
    void beforeRelease(UnaryOperator<T> function);

    /**
     * Keeps state that lives in the game, such as an inventory, in step with the profile. The profile is first copied out. From then
     * on the game is copied in before every change and save, and the profile is copied out after every change. Both functions run on the
     * thread that makes the call, or else on the one that ticks.
     *
     * @param copyIn returns the profile with the game's state in it. If it throws, the change that was to follow is refused.
     * @param copyOut puts the profile's state into the game. If it throws, the session ends.
     */
    default Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut) {
        throw new UnsupportedOperationException("This Session is not Savetick's own.");
    }

    /**
     * As {@link #bind(UnaryOperator, Consumer)}, for state that only one thread may touch. On any other thread an update or a trade is
     * refused, and all else is passed to the executor, which gets 5 s.
     *
     * @param isOwner whether the calling thread may touch the state
     */
    default Binding bind(UnaryOperator<T> copyIn, Consumer<T> copyOut, Executor executor, BooleanSupplier isOwner) {
        throw new UnsupportedOperationException("This Session is not Savetick's own.");
    }

    /** Removes the very object that was given to {@code onChange}, {@code onEnd} or {@code beforeRelease}, and returns whether it was there. */
    default boolean removeListener(Object listener) {
        throw new UnsupportedOperationException("This Session is not Savetick's own.");
    }

    /** Hears the old and the new value, on the ticking thread, until the session ends. Changes between two ticks merge. One that is
     * still unheard at a {@link #beforeRelease} function or a last copy is heard first, on that thread. */
    void onChange(BiConsumer<T, T> listener);

    /** Runs once, on the ticking thread, when the session ends or is refused; at once if that has already happened. */
    void onEnd(Consumer<Reason> listener);

    Resources resources();
}
