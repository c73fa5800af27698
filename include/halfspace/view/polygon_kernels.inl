// The bookkeeping of polygon_block.hpp.

/// Finds the polygons with a corner beyond boundary `bit` of the current eight, and writes the ends of
/// two cuts for each. Returns how many polygons there are.
inline std::size_t plan_kernel(Target /*target*/, PolygonBlock& block, int bit, std::uint32_t* ends) {
    constexpr std::uint64_t each_byte = 0x0101010101010101;
    std::size_t count = 0;
    for (std::size_t i = 0, size = block.size; i < size; i += 8) {
        const unsigned found = bits_having(block.codes + i, each_byte << bit);
        std::uint64_t places = 0;
        std::memcpy(&places, bit_table.entry[found].place, 8);
        places += i * each_byte;
        std::memcpy(block.jobs + count, &places, 8);
        count += bit_table.count[found];
    }
    for (std::size_t j = 0; j < count; ++j) {
        const std::size_t i = block.jobs[j];
        const unsigned step = bits_at(block.codes[i], bit) | 1U << block.counts[i];
        block.steps[j] = static_cast<std::uint16_t>(step);
        // Four words too many, which the next job overwrites.
        store(ends + 4 * j, permute(load_octet(block.handles[i]),
                                    widen(reinterpret_cast<const std::int8_t*>(ring_steps.step + step) + 8)));
    }
    return count;
}

/// Rebuilds the planned polygons round their cuts, whose handles run on from `first_handle` and whose
/// outcodes have their current byte at `code_bytes`.
inline void splice_kernel(Target /*target*/, PolygonBlock& block, std::size_t count,
                          std::uint32_t first_handle, const std::byte* code_bytes) {
    Octet fresh = splat_octet(first_handle - RingStep::first_cut);
    for (std::size_t j = 0; j < count; ++j) {
        const std::size_t i = block.jobs[j];
        const RingStep& step = ring_steps.step[block.steps[j]];
        const Octet source = widen(step.source);
        store(block.handles[i],
              select_above(source, 7, fresh + source, permute(load_octet(block.handles[i]), source)));
        shuffle_bytes(block.codes[i], code_bytes + 8 * j, step.source);
        block.counts[i] = step.count;
        fresh = fresh + splat_octet(8);
    }
}

/// Writes the fans of the polygons from `first` on, each after the whole triangles queued before it.
/// Stops at a special polygon, and returns its number or the block's size.
inline std::size_t fan_kernel(Target /*target*/, const PolygonBlock& block, const Queue& queue,
                              std::size_t first, KernelFans& fans) {
    const Octet pattern[3] = {widen(fans.pattern), widen(fans.pattern + 8), widen(fans.pattern + 16)};
    std::uint32_t* out = fans.indices;
    std::uint32_t* added = fans.added;
    std::uint32_t next_index = fans.next_index;
    std::size_t copied = first == 0 ? 0 : queue.cut_place[first - 1];
    std::size_t gone = 0;
    std::size_t i = first;
    for (const std::size_t size = block.size; i < size && block.counts[i] != polygon_special; ++i) {
        if (const std::size_t place = queue.cut_place[i]; place != copied) {
            const std::size_t words = 3 * (place - copied);
            for (std::size_t k = 0; k < words; k += 8) {
                store(out + k, load_octet(queue.whole + 3 * copied + k));
            }
            out += words;
            copied = place;
        }
        const unsigned count = block.counts[i];
        const Octet handles = load_octet(block.handles[i]);
        const Octet corner = handles >> PolygonBlock::corner_shift;
        const unsigned cuts = bits_above(corner, 2) & ((1U << count) - 1);
        const BitTable::Entry& entry = bit_table.entry[cuts];
        store(added, permute(handles, widen(entry.place)));
        const Octet index = select_above(corner, 2, widen(entry.rank) + splat_octet(next_index),
                                         permute(load_octet(queue.cut + 3 * i), corner));
        store(out, permute(index, pattern[0]));
        store(out + 8, permute(index, pattern[1]));
        if (count == 8) {
            store(out + 16, permute(index, pattern[2]));
        }
        const std::size_t none = count == polygon_gone ? 1 : 0;
        gone += none;
        out += 3 * (count + 2 * none) - 6;
        added += bit_table.count[cuts];
        next_index += bit_table.count[cuts];
    }
    fans.gone = gone;
    fans.indices = out;
    fans.added = added;
    fans.next_index = next_index;
    return i;
}
