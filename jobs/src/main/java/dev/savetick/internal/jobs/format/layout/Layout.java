package dev.savetick.internal.jobs.format.layout;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The stored members of one class, and how to make an instance from them. Its methods pass on whatever the class throws. */
public interface Layout {
    /** Stands for a value that the layout supplies by itself. */
    enum Absent {
        VALUE
    }

    List<Member> members();

    /** The names of members that the class has, and asks not to be stored. */
    Set<String> ignored();

    /**
     * Runs the class's constructor, so that its checks hold. A member with a default may be {@link Absent}. What is not stored
     * comes from {@code like}, if that is given.
     */
    Object build(@Nullable Object[] values, @Nullable Object like) throws Throwable;

    /** Another instance, in which every {@link Absent} member is as in {@code like}. */
    Object copy(Object like, @Nullable Object[] values) throws Throwable;

    /** Whether {@link #copy} runs none of the class's code. */
    default boolean copiesByFields() {
        return false;
    }

    /** Whether a member can be assigned, or is a collection that the class expects to change. */
    boolean isMutable();

    /** The fields that are not stored, and may lead to other objects of the profile. */
    default List<java.lang.reflect.Field> links() {
        return List.of();
    }

    /** Whether {@link #build} could refuse a value that the game has made by changing one. */
    default boolean hasChecks() {
        return false;
    }

    /** Whether there is only one instance. */
    default boolean isSingleton() {
        return false;
    }
}
