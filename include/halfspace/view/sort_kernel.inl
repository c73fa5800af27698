// The sorting of queue.hpp, eight primitives at a time. In and out are too mixed in a real mesh for
// branches to be predicted, so there are almost none.

/// For each 8-bit mask, the mask with every bit repeated N times.
template <std::size_t N>
struct RepeatedBits {
    std::uint32_t of[256];
};

template <std::size_t N>
consteval RepeatedBits<N> make_repeated_bits() {
    RepeatedBits<N> table{};
    for (unsigned mask = 1; mask < 256; ++mask) {
        table.of[mask] = table.of[mask / 2] << N | (mask % 2) * ((1U << N) - 1);
    }
    return table;
}

template <std::size_t N>
inline constexpr RepeatedBits<N> repeated_bits = make_repeated_bits<N>();

HALFSPACE_INLINE std::uint32_t* append_words(std::uint32_t* out, const std::uint32_t* words, unsigned mask) {
    store(out, permute(load_octet(words), widen(bit_table.entry[mask].place)));
    return out + bit_table.count[mask];
}

/// Copies those of eight primitives that `mask` picks.
template <std::size_t N>
HALFSPACE_INLINE void append_primitives(std::uint32_t* out, const std::uint32_t* indices, unsigned mask) {
    const std::uint32_t words = repeated_bits<N>.of[mask];
    out = append_words(out, indices, words & 0xFF);
    out = append_words(out, indices + 8, words >> 8 & 0xFF);
    if constexpr (N == 3) {
        append_words(out, indices + 16, words >> 16);
    }
}

/// Masks over eight primitives.
struct Verdicts {
    std::uint8_t whole, cut, non_finite;
};

template <std::size_t N>
HALFSPACE_INLINE Verdicts judge(const Outcode* codes, const std::uint32_t* index, Octet cutting) {
    const Octet a = look_up<N>(codes, index);
    const Octet b = look_up<N>(codes, index + 1);
    const Octet c = N == 3 ? look_up<N>(codes, index + N - 1) : b;
    const Octet any = a | b | c;
    const unsigned non_finite = bits_negative(any);
    const unsigned left = bits_zero(a & b & c & splat_octet(~beyond::later_planes)) & ~non_finite;
    const unsigned whole = left & bits_zero(any & cutting);
    return {static_cast<std::uint8_t>(whole), static_cast<std::uint8_t>(left ^ whole),
            static_cast<std::uint8_t>(non_finite)};
}

/// As sort_one_by_one(), but it may leave some. Judging comes first, in a loop of its own, so that the
/// copying never waits for a look-up.
template <std::size_t N>
std::size_t sort_kernel(Queue& queue, PrimitiveRun& run, const Sorting how) {
    constexpr std::size_t most_groups = 64;
    const std::size_t room = Queue::most_whole - queue.whole_count;
    const std::size_t fitting = (run.count < room ? run.count : room) / 8;
    const std::size_t limit = fitting < most_groups ? fitting : most_groups;
    const std::uint32_t* const indices = run.indices;
    const Octet cutting = splat_octet(how.cutting);
    Verdicts verdicts[most_groups];
    std::size_t groups = 0;
    for (std::size_t cuts = queue.cut_count; groups < limit && cuts + 8 <= Queue::most_cut; ++groups) {
        const std::uint32_t* index = indices + 8 * N * groups;
        prefetch(index, sizeof *index * N * Assembler::longest);
        prefetch(index, sizeof *index * N * Assembler::longest + 64);
        verdicts[groups] = judge<N>(how.codes, index, cutting);
        cuts += bit_table.count[verdicts[groups].cut];
    }

    std::size_t wholes = queue.whole_count;
    std::size_t non_finite = 0;
    for (std::size_t i = 0; i < groups; ++i) {
        const std::uint32_t* index = indices + 8 * N * i;
        const unsigned whole = verdicts[i].whole;
        const unsigned cut = verdicts[i].cut;
        append_primitives<N>(queue.whole + N * wholes, index, whole);
        if (cut != 0 || how.sources) {
            const Octet source = splat_octet(static_cast<std::uint32_t>(run.first + 8 * i));
            const Octet places = widen(bit_table.entry[cut].place);
            const std::size_t cuts = queue.cut_count;
            store(queue.whole_source + wholes, widen(bit_table.entry[whole].place) + source);
            append_primitives<N>(queue.cut + N * cuts, index, cut);
            store(queue.cut_source + cuts, places + source);
            store(queue.cut_place + cuts, permute(widen(bit_table.entry[whole].rank), places) +
                                              splat_octet(static_cast<std::uint32_t>(wholes)));
            queue.cut_count = cuts + bit_table.count[cut];
        }
        wholes += bit_table.count[whole];
        non_finite += bit_table.count[verdicts[i].non_finite];
    }
    queue.whole_count = wholes;
    run = {indices + 8 * N * groups, run.count - 8 * groups, run.first + 8 * groups};
    return non_finite;
}
