// A value or the reason why there is none.
#pragma once

#include "error.hpp"

#include <concepts>
#include <cstdlib>
#include <optional>
#include <type_traits>
#include <utility>

namespace halfspace {

/// Used like `std::expected<T, Error>`, with two differences: an Error converts to it directly, and
/// reading the value of a failure, or the error of a success, calls std::abort.
template <class T>
class [[nodiscard]] Result {
    struct Nothing {
        bool operator==(const Nothing&) const = default;
    };
    static constexpr bool is_void = std::is_void_v<T>;
    using Stored = std::conditional_t<is_void, Nothing, T>;

public:
    using value_type = T;
    using error_type = Error;

    constexpr Result() requires std::default_initializable<Stored> : value_(std::in_place) {}
    constexpr Result(const Stored& value) : value_(value) {}
    constexpr Result(Stored&& value) : value_(std::move(value)) {}
    constexpr Result(Error error) : error_(error) {}

    [[nodiscard]] constexpr bool has_value() const noexcept { return value_.has_value(); }
    constexpr explicit operator bool() const noexcept { return has_value(); }

    constexpr decltype(auto) value() & { return get(*this); }
    constexpr decltype(auto) value() const& { return get(*this); }
    /// By value, so that `for (auto& x : *make())` does not dangle.
    constexpr T value() && { return get(std::move(*this)); }

    constexpr decltype(auto) operator*() & { return get(*this); }
    constexpr decltype(auto) operator*() const& { return get(*this); }
    constexpr T operator*() && { return get(std::move(*this)); }
    /// As with std::expected, `for (auto& x : make()->member)` dangles: keep the Result in a variable.
    constexpr Stored* operator->() requires(!is_void) { return &get(*this); }
    constexpr const Stored* operator->() const requires(!is_void) { return &get(*this); }

    [[nodiscard]] constexpr Error error() const {
        if (has_value()) {
            std::abort();
        }
        return error_;
    }

    [[nodiscard]] constexpr Error error_or(Error other) const { return has_value() ? other : error_; }

    template <std::convertible_to<Stored> U = Stored>
    [[nodiscard]] constexpr Stored value_or(U&& other) const& {
        return value_.value_or(std::forward<U>(other));
    }
    template <std::convertible_to<Stored> U = Stored>
    [[nodiscard]] constexpr Stored value_or(U&& other) && {
        return std::move(value_).value_or(std::forward<U>(other));
    }

    /// f takes the value and returns a Result.
    template <class F>
    constexpr auto and_then(F&& f) const& {
        return chain(*this, std::forward<F>(f));
    }
    template <class F>
    constexpr auto and_then(F&& f) && {
        return chain(std::move(*this), std::forward<F>(f));
    }

    /// f takes the value and returns another.
    template <class F>
    constexpr auto transform(F&& f) const& {
        return map(*this, std::forward<F>(f));
    }
    template <class F>
    constexpr auto transform(F&& f) && {
        return map(std::move(*this), std::forward<F>(f));
    }

    /// f takes the error and returns a Result of this type.
    template <std::invocable<Error> F>
    constexpr Result or_else(F&& f) const& {
        return has_value() ? *this : Result(std::forward<F>(f)(error_));
    }
    template <std::invocable<Error> F>
    constexpr Result or_else(F&& f) && {
        return has_value() ? std::move(*this) : Result(std::forward<F>(f)(error_));
    }

    /// f takes the error and returns another Error.
    template <std::invocable<Error> F>
    constexpr Result transform_error(F&& f) const& {
        return or_else(std::forward<F>(f));
    }
    template <std::invocable<Error> F>
    constexpr Result transform_error(F&& f) && {
        return std::move(*this).or_else(std::forward<F>(f));
    }

    template <class... Args>
    requires std::constructible_from<Stored, Args...>
    constexpr decltype(auto) emplace(Args&&... args) {
        value_.emplace(std::forward<Args>(args)...);
        return get(*this);
    }

    constexpr void swap(Result& other) noexcept(std::is_nothrow_swappable_v<std::optional<Stored>>) {
        value_.swap(other.value_);
        std::swap(error_, other.error_);
    }

    friend constexpr bool operator==(const Result& a, const Result& b) {
        return a.value_ == b.value_ && (a.has_value() || a.error_ == b.error_);
    }
    friend constexpr bool operator==(const Result& a, Error error) { return !a && a.error_ == error; }

private:
    template <class Self>
    static constexpr decltype(auto) get(Self&& self) {
        if (!self.has_value()) {
            std::abort();
        }
        if constexpr (!is_void) {
            return *std::forward<Self>(self).value_;
        }
    }

    template <class Self, class F>
    static constexpr decltype(auto) apply(Self&& self, F&& f) {
        if constexpr (is_void) {
            return std::forward<F>(f)();
        } else {
            return std::forward<F>(f)(get(std::forward<Self>(self)));
        }
    }

    template <class Self, class F>
    static constexpr auto chain(Self&& self, F&& f) {
        using Next = std::remove_cvref_t<decltype(apply(std::declval<Self>(), std::declval<F>()))>;
        return self ? apply(std::forward<Self>(self), std::forward<F>(f)) : Next(self.error_);
    }

    template <class Self, class F>
    static constexpr auto map(Self&& self, F&& f) {
        using U = std::remove_cvref_t<decltype(apply(std::declval<Self>(), std::declval<F>()))>;
        if (!self) {
            return Result<U>(self.error_);
        }
        if constexpr (std::is_void_v<U>) {
            apply(std::forward<Self>(self), std::forward<F>(f));
            return Result<U>();
        } else {
            return Result<U>(apply(std::forward<Self>(self), std::forward<F>(f)));
        }
    }

    std::optional<Stored> value_;
    Error error_{};
};

} // namespace halfspace
