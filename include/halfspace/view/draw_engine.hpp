// Takes a draw through its stages: checks, outcodes, assembly, the queue and the cutters.
#pragma once

#include "line_cutter.hpp"
#include "triangle_cutter.hpp"

namespace halfspace::detail {

/// Called whenever there is new output, which it may consume and clear.
template <RealVertex V>
struct Drain {
    void (*call)(void*, DrawOutput<V>&) = nullptr;
    void* context = nullptr;
};

template <RealVertex V>
class DrawEngine {
public:
    DrawOutput<V> out;

    /// Fails with the errors that MeshClipper lists.
    template <class Volume>
    Result<void> draw(const Strided<V>& vertices, const IndexStream& stream, const Volume& volume,
                      const DrawOptions& options, Isa isa, Drain<V> drain = {}) {
        const Result<VertexSpan> range = check_batch(vertices, isa).and_then([&] {
            return check_indices(stream, vertices.size(), options, isa);
        });
        if (!range) {
            return range.error();
        }
        const BatchVolume<Volume> batch(volume, isa);
        codes_.clear();
        codes_.resize(range->end);
        const OutcodeSummary summary = batch.outcodes(
            vertices.subview(range->first, range->end - range->first), codes_.data() + range->first);

        begin(vertices.size(), options, drain);
        const DrawInput<V, Volume> in{vertices, codes_.data(), batch};
        Assembler assembler(stream, options, volume.provoking());
        for (PrimitiveRun run = assembler.next(); run.count > 0 && !overflowed_; run = assembler.next()) {
            // A verdict on all vertices saves looking up the outcodes of each primitive.
            if (summary.inside()) {
                accept(run, in);
            } else if (summary.outside() && !summary.non_finite()) {
                out.counts.outside += run.count;
            } else {
                test(run, in);
            }
        }
        return finish(in);
    }

    void begin(std::size_t vertex_count, const DrawOptions& options, Drain<V> drain = {}) {
        out.clear();
        out.options = options;
        out.counts = {};
        out.first_added = vertex_count;
        queue_.whole_count = queue_.cut_count = 0;
        drain_ = drain;
        overflowed_ = false;
    }

    /// Passes on a run that is known to be inside.
    template <class Volume>
    void accept(const PrimitiveRun& run, const DrawInput<V, Volume>& in) {
        if (queue_.whole_count + queue_.cut_count > 0) {
            flush(in);
        }
        out.add_whole(run);
        drain();
    }

    template <class Volume>
    void test(PrimitiveRun run, const DrawInput<V, Volume>& in) {
        const Outcode cutting = in.batch.volume.template cutting<V>();
        while (run.count > 0 && !overflowed_) {
            if (out.options.topology == Topology::lines) {
                queue_.sort<2>(run, in.codes, cutting, out.counts);
            } else {
                queue_.sort<3>(run, in.codes, cutting, out.counts);
            }
            if (queue_.full()) {
                flush(in);
            }
        }
    }

    template <class Volume>
    Result<void> finish(const DrawInput<V, Volume>& in) {
        flush(in);
        return overflowed_ ? Result<void>(Error::index_overflow) : Result<void>();
    }

private:
    template <class Volume>
    void flush(const DrawInput<V, Volume>& in) {
        if (out.options.topology == Topology::lines) {
            lines_.flush(queue_, in, out);
        } else {
            triangles_.flush(queue_, in, out);
        }
        queue_.whole_count = queue_.cut_count = 0;
        overflowed_ |= !out.added.empty() &&
                       std::uint64_t{out.first_added} + out.added.size() - 1 > largest<std::uint32_t>;
        drain();
    }

    void drain() {
        if (drain_.call != nullptr && !overflowed_) {
            drain_.call(drain_.context, out);
        }
    }

    Buffer<Outcode> codes_;
    Queue queue_{};
    TriangleCutter<V> triangles_;
    LineCutter<V> lines_;
    Drain<V> drain_;
    bool overflowed_ = false;
};

} // namespace halfspace::detail
