package dev.interlace.server.routing;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The loop of the paper's Algorithm 2: go round the vehicles until each has been looked at once since the last change.
 * It can be left and taken up again, while vehicles come and go.
 *
 * <p>As printed, the algorithm would stop at its first change. This follows the paper's prose.
 */
public final class RoundRobin<T> {
    private static final class Member<T> {
        final T value;
        long lookedAtInEra = -1;

        Member(T value) {
            this.value = value;
        }
    }

    private final NavigableMap<Long, Member<T>> members = new TreeMap<>();
    private long lastKey = Long.MIN_VALUE;

    /** Counts changes. */
    private long era;

    private int lookedAt;

    /** Members are visited in the order of their keys. Adding one twice does nothing. */
    public void add(long key, T value) {
        members.putIfAbsent(key, new Member<>(value));
    }

    public void remove(long key) {
        Member<T> member = members.remove(key);
        lookedAt -= member != null && member.lookedAtInEra == era ? 1 : 0;
    }

    /** Something has changed, so everybody needs another look. */
    public void restart() {
        era++;
        lookedAt = 0;
    }

    public boolean isSettled() {
        return lookedAt == members.size();
    }

    /** The next member to look at. There must be one. */
    public T next() {
        Map.Entry<Long, Member<T>> entry = members.higherEntry(lastKey);
        entry = entry != null ? entry : members.firstEntry();
        lastKey = entry.getKey();
        Member<T> member = entry.getValue();
        lookedAt += member.lookedAtInEra == era ? 0 : 1;
        member.lookedAtInEra = era;
        return member.value;
    }

    /** Runs to the end. {@code improve} looks at one member, and says whether it changed anything. */
    public void settle(Predicate<T> improve) {
        while (!isSettled()) {
            if (improve.test(next())) {
                restart();
            }
        }
    }
}
