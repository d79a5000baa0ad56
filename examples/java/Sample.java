package shapes;

import java.util.*;
import java.util.function.*;

/** Each line needs more than one token of look-ahead, or a lexer that knows what can come. */
public sealed interface Sample permits Sample.Point {
    record Point(int x, int y) implements Sample {}

    static <T extends Comparable<List<T>>> int run(Map<String, List<List<T>>> to, Object module, int permits) {
        List<List<T>> lists = (List<List<T>>) module;
        int record = permits >> 1, sealed = (permits) - (int) -record >>> 2;
        record = to.size() < sealed ? record : sealed;
        BiFunction<Integer, Integer, Boolean> less = (a, b) -> a < b;
        Supplier<List<T>> fresh = ArrayList<T>::new;
        Object task = (Runnable) () -> new Object() { void go() {} }.go();
        return switch (record) {
            case 0 -> less.apply(record, sealed) ? 1 : 0;
            default -> { yield (lists.size()); }
        };
    }
}
