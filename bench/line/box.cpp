// Segments against a 2D box: single calls and batches, beside AGG and textbook Liang-Barsky.
#include "peers.hpp"
#include "sets.hpp"

#include <halfspace/line/cohen_sutherland.hpp>
#include <halfspace/line/edge_by_edge.hpp>
#include <halfspace/line/liang_barsky.hpp>

namespace bench::line_box {
namespace hs = halfspace;

template <class T>
class Cases {
public:
    Cases(Mix mix, std::size_t count, const std::string& label)
        : mix_(mix), count_(count), prefix_("segments/" + label + "/" + name_of(mix) + "/") {
        single("agg", [](S& s, const B& box) { return agg_clip(s, box); });
        single("textbook", [](S& s, const B& box) { return textbook_clip(s, box); });
    }

    void single_calls() {
        judge(single("clip", plain_clip), 1);
        judge(single("cohen_sutherland",
                     [](S& s, const B& box) { return take(s, hs::cohen_sutherland(s, box)); }));
        judge(single("liang_barsky", [](S& s, const B& box) { return take(s, hs::liang_barsky(s, box)); }));
        judge(single("edge_by_edge", [](S& s, const B& box) { return take(s, hs::edge_by_edge(s, box)); }));
    }

    /// `target` is for separate arrays; interleaved segments have half of it.
    void batches(hs::Isa isa, double target) {
        if (hs::is_supported(isa)) {
            const std::string name = prefix_ + hs::describe(isa);
            add_case(name + "_separate", [*this, isa] { return separate_batch(input(), square, isa); });
            add_case(name + "_interleaved", [*this, isa] { return interleaved_batch(input(), square, isa); });
            judge(name + "_separate", target);
            judge(name + "_interleaved", target / 2);
        }
    }

    /// Sets the widest batch beside a plain copy of its input.
    void memory_speed() {
        add_case(prefix_ + "memcpy", [*this] {
            const auto copy = std::make_shared<std::vector<S>>(count_);
            return Work{[copy, in = input()] { std::memcpy(copy->data(), in.data(), in.size() * sizeof(S)); },
                        count_};
        });
        add_case(prefix_ + "best_separate",
                 [*this] { return separate_batch(input(), square, hs::best_isa()); });
        compare(prefix_ + "best_separate", {prefix_ + "memcpy"}, 0, Measure::time);
    }

    /// The careful path: the same lines, stretched until they are far longer than the box.
    void far_ends() {
        add_case(prefix_ + "clip_far_ends", [*this] {
            std::vector<S> segments = input();
            for (S& s : segments) {
                s = {s.a + (s.a - s.b) * T{10000}, s.b + (s.b - s.a) * T{10000}};
            }
            return one_at_a_time(segments, square, plain_clip);
        });
        compare(prefix_ + "clip_far_ends", {prefix_ + "clip"}, 0, Measure::time);
    }

private:
    using S = Segment2<T>;
    using B = hs::Box<2, T>;
    static inline const B square{{-1, -1}, {1, 1}};
    static constexpr auto plain_clip = [](S& s, const B& box) { return take(s, hs::clip(s, box)); };

    [[nodiscard]] std::vector<S> input() const { return make_segments<hs::Vec<2, T>>(mix_, square, count_); }

    template <class F>
    std::string single(const std::string& name, F clip) {
        add_case(prefix_ + name, [*this, clip] { return one_at_a_time(input(), square, clip); });
        return prefix_ + name;
    }

    void judge(const std::string& name, double target = 0) const {
        compare(name, {prefix_ + "agg", prefix_ + "textbook"}, target);
    }

    Mix mix_;
    std::size_t count_;
    std::string prefix_;
};

template <class T>
void add_cases(const std::string& label) {
    for (const Mix mix : {Mix::inside, Mix::outside, Mix::crossing}) {
        Cases<T> cases(mix, segments_in_cache, label);
        cases.single_calls();
        cases.batches(hs::Isa::avx512, mix == Mix::crossing ? 20 : 0);
        if (mix == Mix::crossing) {
            cases.batches(hs::Isa::avx2, 10);
            cases.batches(hs::Isa::sse2, 0);
            cases.far_ends();
        }
    }
}

const Suite suite([] {
    add_cases<float>("float");
    add_cases<double>("double");
    Cases<float> large(Mix::crossing, 2'000'000, "float_2M");
    large.batches(hs::best_isa(), 0);
    large.memory_speed();
});

} // namespace bench::line_box
