package dev.savetick.internal.cli.console.data;

import dev.savetick.data.Json;
import dev.savetick.internal.cli.console.web.Slice;
import dev.savetick.internal.cli.display.Columns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The part of a value that one page shows: a page of its members or elements, and below them as much as a fixed number of rows allows. */
public final class Tree {
    private static final int PAGE_ROWS = 100;
    private static final int NESTED_ROWS = 30;
    private static final int MOST_ROWS = 500;
    private static final int OPEN_ROWS = 40;
    private static final int TEXT_CHARS = 200;

    private Tree() {}

    /** A value at a place. Its children are those that the page has room for. */
    public static final class Node {
        private final String name;
        private final String pointer;
        private final Json value;
        private List<Node> children = List.of();
        private boolean open;

        private Node(String name, String pointer, Json value) {
            this.name = name;
            this.pointer = pointer;
            this.value = value;
        }

        public String name() {
            return Brief.cut(name, TEXT_CHARS);
        }

        public String pointer() {
            return pointer;
        }

        public Json value() {
            return value;
        }

        public List<Node> children() {
            return children;
        }

        public boolean isOpen() {
            return open;
        }

        public int size() {
            return value.isObject()
                    ? value.members().size()
                    : value.isArray() ? value.elements().size() : 0;
        }

        public String count() {
            return value.isObject()
                    ? Columns.counted(size(), "field", "fields")
                    : Columns.counted(size(), "item", "items");
        }

        public String brief() {
            return Brief.of(value, TEXT_CHARS);
        }

        public boolean isLongText() {
            return value.isText() && brief().length() > TEXT_CHARS;
        }
    }

    public static Slice<Node> page(String pointer, Json value, int skip) {
        Slice<Node> top = childrenOf(pointer, value, skip, PAGE_ROWS);
        int rows = top.items().size();
        Deque<Node> waiting = new ArrayDeque<>(top.items());
        for (Node node = waiting.poll(); node != null; node = waiting.poll()) {
            if (node.size() > 0
                    && rows + Math.min(node.size(), NESTED_ROWS) <= MOST_ROWS
                    && Pointers.fitsLink(node.pointer)) {
                node.children =
                        childrenOf(node.pointer, node.value, 0, NESTED_ROWS).items();
                rows += node.children.size();
                waiting.addAll(node.children);
            }
        }
        int visible = top.items().size();
        for (Node node : top.items()) {
            node.open = visible + node.children.size() <= OPEN_ROWS;
            visible += node.open ? node.children.size() : 0;
        }
        return top;
    }

    private static Slice<Node> childrenOf(String pointer, Json value, int skip, int most) {
        List<Node> nodes = new ArrayList<>();
        Slice<?> shown;
        if (value.isObject()) {
            Slice<Map.Entry<String, Json>> members =
                    Slice.of(List.copyOf(value.members().entrySet()), skip, most);
            members.items()
                    .forEach(it ->
                            nodes.add(new Node(it.getKey(), Pointers.child(pointer, it.getKey()), it.getValue())));
            shown = members;
        } else {
            Slice<Json> elements = Slice.of(value.isArray() ? value.elements() : List.of(), skip, most);
            for (Json element : elements.items()) {
                String index = String.valueOf(elements.skipped() + nodes.size());
                nodes.add(new Node(index, Pointers.child(pointer, index), element));
            }
            shown = elements;
        }
        return new Slice<>(nodes, shown.skipped(), shown.total(), most);
    }
}
