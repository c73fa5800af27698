// The loop of a batch: load a segment into each lane, clip, close the gaps and store.

#include "segment_lanes.inl"

#include "box_kernel.inl"
#include "walk_kernel.inl"

/// Has the scalar routine redo the unsure lanes, and returns all that are kept.
template <int N, class T>
HALFSPACE_INLINE unsigned redo_lanes(Ends<T>& ends, LaneFates fates, std::size_t first,
                                     const ScalarFallback<T>& fallback) {
    T s[8][most_lanes];
    store_ends<N>(SegmentColumns<T>{{s[0], s[1], s[2], s[3]}, {s[4], s[5], s[6], s[7]}}, 0, ends);
    for (unsigned left = fates.unsure, lane = 0; left != 0; left >>= 1, ++lane) {
        if ((left & 1) != 0 &&
            fallback.clip(fallback.context, first + lane, reinterpret_cast<T*>(s) + lane)) {
            fates.kept |= 1U << lane;
        }
    }
    ends = load_ends<N>(SegmentColumns<const T>{{s[0], s[1], s[2], s[3]}, {s[4], s[5], s[6], s[7]}}, 0);
    return fates.kept;
}

template <int N, class T, class Out>
HALFSPACE_INLINE void emit(const Out& out, std::uint32_t* sources, BatchProgress& done, const Ends<T>& ends,
                           unsigned kept) {
    const Selection s = selection<T>(kept);
    store_ends<N>(out, done.written, Ends<T>{compress<N>(s, ends.a), compress<N>(s, ends.b)});
    store(sources + done.written,
          compress(selection<std::uint32_t>(kept), lane_numbers(static_cast<std::uint32_t>(done.read))));
    done.written += count_bits(kept);
    done.read += lanes<T>;
}

/// Clips as many whole Packs as fit before `end`. The output needs most_lanes of slack.
template <int N, class T, class Region, class In, class Out>
BatchProgress segment_kernel(Target /*target*/, const Region& region, const In in, const Out out,
                             std::uint32_t* sources, BatchProgress done, std::size_t end,
                             const ScalarFallback<T>& fallback) {
    while (done.read + lanes<T> <= end) {
        // The inner loop has no call in it, so its constants stay in registers.
        const auto local = in_lanes(region);
        Ends<T> ends;
        LaneFates fates;
        do {
            ends = load_ends<N>(in, done.read);
            fates = clip_lanes<N>(local, ends);
            if (fates.unsure != 0) [[unlikely]] {
                break;
            }
            emit<N>(out, sources, done, ends, fates.kept);
        } while (done.read + lanes<T> <= end);
        if (fates.unsure != 0) {
            const unsigned kept = redo_lanes<N>(ends, fates, done.read, fallback);
            emit<N>(out, sources, done, ends, kept);
        }
    }
    return done;
}
