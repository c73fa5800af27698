// The crossings that lie ahead of the sweep.
#pragma once

#include "../../core/buffer.hpp"
#include "predicates.hpp"

namespace halfspace::detail::planar {

/// A binary heap. An entry whose strands have parted stays in it, and is known by its ticket.
class CrossingQueue {
public:
    struct Entry {
        Point due;
        Id lower;
        Id ticket;
    };

    void clear() { heap_.clear(); }

    [[nodiscard]] bool has_one_by(const Point& p) const { return !heap_.empty() && !before(p, heap_[0].due); }

    void push(const Entry& entry) {
        heap_.resize(heap_.size() + 1);
        rise(heap_.size() - 1, entry);
    }

    Entry pop() {
        const Entry first = heap_[0];
        const std::size_t count = heap_.size() - 1;
        // The hole sinks all the way, which needs no branch, and the last entry seldom rises far from there.
        std::size_t hole = 0;
        for (std::size_t child = 1; child < count; child = 2 * hole + 1) {
            const Point& left = heap_[child].due;
            const Point& right = heap_[child + 1].due;
            child += static_cast<std::size_t>(right.x < left.x);
            if (right.x == left.x) [[unlikely]] {
                child += static_cast<std::size_t>(right.y < left.y);
            }
            heap_[hole] = heap_[child];
            hole = child;
        }
        if (hole != count) {
            rise(hole, Entry(heap_[count]));
        }
        heap_.resize(count);
        return first;
    }

private:
    void rise(std::size_t hole, const Entry& entry) {
        for (; hole > 0 && before(entry.due, heap_[(hole - 1) / 2].due); hole = (hole - 1) / 2) {
            heap_[hole] = heap_[(hole - 1) / 2];
        }
        heap_[hole] = entry;
    }

    Buffer<Entry> heap_;
};

} // namespace halfspace::detail::planar
