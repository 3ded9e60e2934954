package dev.savetick.internal.jobs.format.codec;

import dev.savetick.internal.jobs.format.layout.ClassLayout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collections of mutable objects that have no {@code equals}. The game may pick an element from one copy of a profile and remove it from
 * another, as in a trade. If that removed nothing, the item would be doubled, so it removes the first one with the same content.
 */
@SuppressWarnings("serial") // They are never serialised.
final class Lookalikes {
    private Lookalikes() {}

    static final class InList extends ArrayList<@Nullable Object> {
        private final transient Shape element;

        InList(Shape element, List<@Nullable Object> elements) {
            super(elements);
            this.element = element;
        }

        @Override
        public boolean remove(@Nullable Object unwanted) {
            return super.remove(unwanted) || removeFrom(this, element, unwanted);
        }

        @Override
        public boolean removeAll(Collection<?> unwanted) {
            return removeEach(this, unwanted);
        }
    }

    static final class InSet extends LinkedHashSet<@Nullable Object> {
        private final transient Shape element;

        InSet(Shape element, List<@Nullable Object> elements) {
            super(elements);
            this.element = element;
        }

        @Override
        public boolean remove(@Nullable Object unwanted) {
            return super.remove(unwanted) || removeFrom(this, element, unwanted);
        }

        @Override
        public boolean removeAll(Collection<?> unwanted) {
            return removeEach(this, unwanted);
        }
    }

    static boolean areNeededFor(Shape element) {
        try {
            return !element.isFlat()
                    && !ClassLayout.isOfTheJdk(element.type())
                    && (element.type().isInterface()
                            || element.type().isRecord()
                            || element.type().getMethod("equals", Object.class).getDeclaringClass() == Object.class);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private static boolean removeEach(Collection<@Nullable Object> all, Collection<?> unwanted) {
        int before = all.size();
        for (Object each : new ArrayList<>(unwanted)) {
            if (!all.removeIf(it -> Objects.equals(it, each))) {
                all.remove(each);
            }
        }
        return all.size() < before;
    }

    private static boolean removeFrom(Collection<@Nullable Object> all, Shape element, @Nullable Object unwanted) {
        long content = element.fingerprint(unwanted, 1);
        for (Iterator<@Nullable Object> each = all.iterator(); each.hasNext(); ) {
            if (element.fingerprint(each.next(), 1) == content) {
                each.remove();
                return true;
            }
        }
        return false;
    }
}
