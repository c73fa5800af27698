#include "subject.hpp"

#include "catch.hpp"

namespace support {

void for_each_case(std::uint64_t seed, std::size_t rounds,
                   const std::function<void(Subject&, Generator&, Style)>& check) {
    Random seeds(seed);
    for (const auto make : {view_subjects, affine_subjects}) {
        for (const std::unique_ptr<Subject>& subject : make()) {
            for (std::size_t round = 0; round < rounds * all_styles.size(); ++round) {
                const Style style = all_styles[round % all_styles.size()];
                Generator generator(subject->format, style, seeds.bits());
                INFO(to_text(subject->format)
                     << ", style " << static_cast<int>(style) << ", round " << round << "\n"
                     << to_text(generator.region()));
                subject->use(generator.region());
                check(*subject, generator, style);
            }
        }
    }
}

} // namespace support
