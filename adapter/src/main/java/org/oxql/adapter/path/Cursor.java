package org.oxql.adapter.path;

import com.google.common.collect.AbstractIterator;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A lazy sequence. With one method and no look-ahead, it is cheaper to stack than an iterator or a
 * stream, and never reads further than it is asked to.
 */
interface Cursor<T> {
  /** The next element; null at the end, and on every call after that. */
  @Nullable T next();

  static <T> Cursor<T> empty() {
    return () -> null;
  }

  /** The one element given, or none for null. */
  static <T> Cursor<T> of(@Nullable T element) {
    return new Cursor<T>() {
      private @Nullable T left = element;

      @Override
      public @Nullable T next() {
        T next = left;
        left = null;
        return next;
      }
    };
  }

  static <T> Cursor<T> over(Iterator<T> elements) {
    return () -> elements.hasNext() ? elements.next() : null;
  }

  default Cursor<T> filter(Predicate<T> test) {
    return () -> {
      T next = next();
      while (next != null && !test.test(next)) {
        next = next();
      }
      return next;
    };
  }

  default <R> Cursor<R> map(Function<T, R> mapping) {
    return () -> {
      T next = next();
      return next == null ? null : mapping.apply(next);
    };
  }

  default <R> Cursor<R> flatMap(Function<T, Cursor<R>> mapping) {
    Cursor<T> outer = this;
    return new Cursor<R>() {
      private Cursor<R> inner = empty();

      @Override
      public @Nullable R next() {
        R next = inner.next();
        while (next == null) {
          T element = outer.next();
          if (element == null) {
            return null;
          }
          inner = mapping.apply(element);
          next = inner.next();
        }
        return next;
      }
    };
  }

  /** Ends before the first element that fails. */
  default Cursor<T> takeWhile(Predicate<T> test) {
    Cursor<T> source = this;
    return new Cursor<T>() {
      private boolean ended;

      @Override
      public @Nullable T next() {
        T next = ended ? null : source.next();
        ended = next == null || !test.test(next);
        return ended ? null : next;
      }
    };
  }

  /** Ends after so many elements, without looking for another. */
  default Cursor<T> limit(long most) {
    long[] taken = {0};
    return () -> taken[0]++ < most ? next() : null;
  }

  default Cursor<T> concat(Cursor<T> rest) {
    return () -> {
      T next = next();
      return next != null ? next : rest.next();
    };
  }

  default void forEach(Consumer<T> action) {
    for (T next = next(); next != null; next = next()) {
      action.accept(next);
    }
  }

  default long count() {
    long count = 0;
    while (next() != null) {
      count++;
    }
    return count;
  }

  default List<T> toList() {
    List<T> list = new ArrayList<>();
    forEach(list::add);
    return list;
  }

  default Iterator<T> iterator() {
    Cursor<T> source = this;
    return new AbstractIterator<T>() {
      @Override
      protected @Nullable T computeNext() {
        T next = source.next();
        return next == null ? endOfData() : next;
      }
    };
  }
}
