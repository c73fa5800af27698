// Result, and the words for each Error.
#include "support/catch.hpp"

#include <halfspace/core/result.hpp>

#include <memory>
#include <set>
#include <string>

namespace result_test {
using hs::Error;
using hs::Result;

static_assert(*Result<int>(2).transform([](int i) { return i + 1; }) == 3);
static_assert(!std::convertible_to<Result<int>, bool>);

TEST_CASE("A Result holds a value or an error", "[core][result]") {
    Result<std::string> good = std::string("abc");
    Result<std::string> bad = Error::non_finite;
    CHECK((good && good.has_value() && *good == "abc" && good.value() == "abc" && good->size() == 3));
    CHECK((!bad && !bad.has_value() && bad.error() == Error::non_finite));
    CHECK((good.value_or("x") == "abc" && bad.value_or("x") == "x"));
    CHECK(good.error_or(Error::zero_normal) == Error::zero_normal);
    CHECK(bad.error_or(Error::zero_normal) == Error::non_finite);
    CHECK((good != bad && good != Error::non_finite && bad != Error::zero_normal));
    CHECK((bad != Result<std::string>(Error::zero_normal) && good == std::string("abc")));

    good.swap(bad);
    CHECK((good == Error::non_finite && *bad == "abc"));
    CHECK(good.emplace("de") == "de");
    CHECK((Result<void>() && Result<void>(Error::invalid_view) == Error::invalid_view));
}

TEST_CASE("A Result chains as std::expected does", "[core][result]") {
    const auto half = [](int i) { return i % 2 == 0 ? Result<int>(i / 2) : Error::size_mismatch; };
    CHECK(*half(12).and_then(half) == 3);
    CHECK((half(6).and_then(half).and_then(half) == Error::size_mismatch));
    CHECK(*half(4).transform([](int i) { return i * 1.25; }) == 2.5);
    CHECK((half(3).transform([](int) {}) == Error::size_mismatch));
    CHECK(*half(3).or_else([](Error) { return Result<int>(7); }) == 7);
    CHECK(*half(2).or_else([](Error) { return Result<int>(7); }) == 1);
    CHECK((half(3).transform_error([](Error) { return Error::non_finite; }) == Error::non_finite));
    CHECK(*Result<void>().and_then([&] { return half(8); }) == 4);

    const auto owner = [] { return Result<std::unique_ptr<int>>(std::make_unique<int>(5)); };
    CHECK(**owner() == 5);
    CHECK(*owner().transform([](std::unique_ptr<int> p) { return *p; }) == 5);
}

TEST_CASE("Each error has words of its own", "[core][result][error]") {
    const std::string unknown = hs::describe(static_cast<Error>(255));
    std::set<std::string> texts;
    std::size_t count = 0;
    for (; hs::describe(static_cast<Error>(count)) != unknown; ++count) {
        texts.insert(hs::describe(static_cast<Error>(count)));
    }
    CHECK(count > static_cast<std::size_t>(Error::unsupported_isa));
    CHECK(texts.size() == count);
}

} // namespace result_test
